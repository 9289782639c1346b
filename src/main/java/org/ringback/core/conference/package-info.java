/** Interpreters and other centres on a call (rule A4). */
@NullMarked
package org.ringback.core.conference;

import org.jspecify.annotations.NullMarked;
