/** How a call went, and what a call taker says of it (rules O1 to O10). */
@NullMarked
package org.ringback.core.outcome;

import org.jspecify.annotations.NullMarked;
