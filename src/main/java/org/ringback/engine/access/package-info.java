/** Who is acting, and what they may do. */
@NullMarked
package org.ringback.engine.access;

import org.jspecify.annotations.NullMarked;
