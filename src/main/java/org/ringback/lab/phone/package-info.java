/** Scripted SIP phones, with real RTP. */
@NullMarked
package org.ringback.lab.phone;

import org.jspecify.annotations.NullMarked;
