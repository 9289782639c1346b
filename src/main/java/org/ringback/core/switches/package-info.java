/** Which of the Asterisks has each call, and which should place the next. */
@NullMarked
package org.ringback.core.switches;

import org.jspecify.annotations.NullMarked;
