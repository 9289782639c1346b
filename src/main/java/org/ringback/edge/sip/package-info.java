/** The NG9-1-1 front door: a stateless SIP proxy before Asterisk, and the readers of what its INVITEs carry. */
@NullMarked
package org.ringback.edge.sip;

import org.jspecify.annotations.NullMarked;
