/** Adds to a call's transcript, whatever the carrier, and sends the centre's lines. */
@NullMarked
package org.ringback.core.text.transcript;

import org.jspecify.annotations.NullMarked;
