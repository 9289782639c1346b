/** Audio to and from Asterisk, over AudioSocket. */
@NullMarked
package org.ringback.edge.audio;

import org.jspecify.annotations.NullMarked;
