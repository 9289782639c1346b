/** Fetches and runs other programs. */
@NullMarked
package org.ringback.lab.process;

import org.jspecify.annotations.NullMarked;
