/** A whole centre on loopback: a real Asterisk, an ALI simulator, the server, and scripted phones. */
@NullMarked
package org.ringback.lab;

import org.jspecify.annotations.NullMarked;
