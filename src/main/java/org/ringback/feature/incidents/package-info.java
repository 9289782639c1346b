/** Incidents in the API. */
@NullMarked
package org.ringback.feature.incidents;

import org.jspecify.annotations.NullMarked;
