/** The hand-off to the centre's CAD: the legacy ALI spill, and incidents as EIDO JSON to a webhook. */
@NullMarked
package org.ringback.edge.cad;

import org.jspecify.annotations.NullMarked;
