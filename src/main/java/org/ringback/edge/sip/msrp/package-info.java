/** The listening end of MSRP sessions (RFC 4975). It knows nothing of SIP, of calls or of what a message holds. */
@NullMarked
package org.ringback.edge.sip.msrp;

import org.jspecify.annotations.NullMarked;
