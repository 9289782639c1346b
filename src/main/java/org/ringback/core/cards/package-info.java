/** The call taker's and the dispatcher's cards (rules H4 to H8). */
@NullMarked
package org.ringback.core.cards;

import org.jspecify.annotations.NullMarked;
