/** T1 to T3: the query of a silent line, and the turns of a TTY conversation. */
@NullMarked
package org.ringback.core.tty;

import org.jspecify.annotations.NullMarked;
