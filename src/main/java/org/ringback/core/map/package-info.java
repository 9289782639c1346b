/** Puts each call and incident on the county's map (rules G1 to G3). */
@NullMarked
package org.ringback.core.map;

import org.jspecify.annotations.NullMarked;
