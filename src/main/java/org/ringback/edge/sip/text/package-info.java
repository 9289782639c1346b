/**
 * Ends text at the front door, since Asterisk can carry none: conversations that have no audio, SIP MESSAGE, and the
 * text beside a voice call.
 */
@NullMarked
package org.ringback.edge.sip.text;

import org.jspecify.annotations.NullMarked;
