/** Turns a county's layers into a map: which field is which, what is wrong, and the parts to store. */
@NullMarked
package org.ringback.feature.gis.imports;

import org.jspecify.annotations.NullMarked;
