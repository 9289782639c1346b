/** Takes what a supervisor chose to withhold out of the text of a public copy. */
@NullMarked
package org.ringback.feature.export.withhold;

import org.jspecify.annotations.NullMarked;
