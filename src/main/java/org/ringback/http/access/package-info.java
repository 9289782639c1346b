/** Who is acting, and what they may do. */
@NullMarked
package org.ringback.http.access;

import org.jspecify.annotations.NullMarked;
