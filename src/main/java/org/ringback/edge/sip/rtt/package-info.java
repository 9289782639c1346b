/** Real-time text over RTP (RFC 4103). It knows nothing of SIP or of calls. */
@NullMarked
package org.ringback.edge.sip.rtt;

import org.jspecify.annotations.NullMarked;
