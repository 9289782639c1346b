/** Reads GeoJSON, GeoPackages and shapefiles as layers of features, and their projections. */
@NullMarked
package org.ringback.feature.gis.reader;

import org.jspecify.annotations.NullMarked;
