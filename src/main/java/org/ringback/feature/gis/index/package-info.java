/** The county's map in memory, and the searches on it. */
@NullMarked
package org.ringback.feature.gis.index;

import org.jspecify.annotations.NullMarked;
