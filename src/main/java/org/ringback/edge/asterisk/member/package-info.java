/** Which phones on a switch are the centre's positions: a queue's members, or the phones of a ring group. */
@NullMarked
package org.ringback.edge.asterisk.member;

import org.jspecify.annotations.NullMarked;
