/** Call takers' positions, and what each is doing. */
@NullMarked
package org.ringback.core.model.position;

import org.jspecify.annotations.NullMarked;
