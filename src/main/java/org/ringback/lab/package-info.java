/**
 * A whole centre on loopback: a real Asterisk, an ALI simulator, the server, and scripted phones. This package and
 * those below it are built into ringback-lab.jar, which the server never loads.
 */
@NullMarked
package org.ringback.lab;

import org.jspecify.annotations.NullMarked;
