/** Asterisk's call log (CEL): its rows, and where to read it from. */
@NullMarked
package org.ringback.edge.asterisk.cel;

import org.jspecify.annotations.NullMarked;
