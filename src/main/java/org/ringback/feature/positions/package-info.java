/** Positions in the API, and who sits at each. */
@NullMarked
package org.ringback.feature.positions;

import org.jspecify.annotations.NullMarked;
