/** The cards in the API. */
@NullMarked
package org.ringback.feature.cards;

import org.jspecify.annotations.NullMarked;
