/** The server's side of {@code doctor --test-call}. */
@NullMarked
package org.ringback.feature.testcall;

import org.jspecify.annotations.NullMarked;
