/** X1 to X4: text conversations, real-time text beside voice, and text-back. */
@NullMarked
package org.ringback.core.text;

import org.jspecify.annotations.NullMarked;
