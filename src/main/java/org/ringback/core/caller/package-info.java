/** Who is calling: the kind of phone, its number and its place (rules S1 to S7). */
@NullMarked
package org.ringback.core.caller;

import org.jspecify.annotations.NullMarked;
