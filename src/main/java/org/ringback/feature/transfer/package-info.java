/** Serves a call's place and incident to the centre that it was transferred to. */
@NullMarked
package org.ringback.feature.transfer;

import org.jspecify.annotations.NullMarked;
