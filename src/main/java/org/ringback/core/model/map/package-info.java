/** What the county's map data says of a place. */
@NullMarked
package org.ringback.core.model.map;

import org.jspecify.annotations.NullMarked;
