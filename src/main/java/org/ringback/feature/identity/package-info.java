/** Users, tokens, sessions and the ways of signing in. */
@NullMarked
package org.ringback.feature.identity;

import org.jspecify.annotations.NullMarked;
