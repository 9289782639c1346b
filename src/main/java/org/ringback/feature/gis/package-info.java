/** Keeps the county's map in the database and in memory, and serves it (rules G1 to G3). */
@NullMarked
package org.ringback.feature.gis;

import org.jspecify.annotations.NullMarked;
