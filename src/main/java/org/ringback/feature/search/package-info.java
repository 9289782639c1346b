/** Finding Ringback's own incidents, open or closed. */
@NullMarked
package org.ringback.feature.search;

import org.jspecify.annotations.NullMarked;
