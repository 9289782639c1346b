/** A 9-1-1 call, and how it went (rules O1 to O4). */
@NullMarked
package org.ringback.core.call;

import org.jspecify.annotations.NullMarked;
