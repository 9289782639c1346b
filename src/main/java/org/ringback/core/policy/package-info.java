/** The centre's settings, and the vocabulary in which every rule explains itself. */
@NullMarked
package org.ringback.core.policy;

import org.jspecify.annotations.NullMarked;
