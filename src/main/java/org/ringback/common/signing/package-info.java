/** The centre's signing key, and what {@code ringback verify} asks of each kind of signed file. */
@NullMarked
package org.ringback.common.signing;

import org.jspecify.annotations.NullMarked;
