/** G4: notes on places and numbers, and the earlier hazardous incidents that the pop shows with them. */
@NullMarked
package org.ringback.feature.premises;

import org.jspecify.annotations.NullMarked;
