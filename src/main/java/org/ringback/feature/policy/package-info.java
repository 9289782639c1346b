/** Reads and changes the policy while the server runs. */
@NullMarked
package org.ringback.feature.policy;

import org.jspecify.annotations.NullMarked;
