/** Text with a caller, by TTY, and the query of a silent line (rules T1 to T3). */
@NullMarked
package org.ringback.core.text;

import org.jspecify.annotations.NullMarked;
