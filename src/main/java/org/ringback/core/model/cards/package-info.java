/** What was answered on the cards, and what that means. */
@NullMarked
package org.ringback.core.model.cards;

import org.jspecify.annotations.NullMarked;
