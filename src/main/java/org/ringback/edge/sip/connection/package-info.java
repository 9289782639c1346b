/** The front door's TCP and TLS connections: who may connect, how many are kept, and which carry a call. */
@NullMarked
package org.ringback.edge.sip.connection;

import org.jspecify.annotations.NullMarked;
