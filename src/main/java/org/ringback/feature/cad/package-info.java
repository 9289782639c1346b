/** Gets each incident to the CAD by webhook, until it has a receipt (rule A5). */
@NullMarked
package org.ringback.feature.cad;

import org.jspecify.annotations.NullMarked;
