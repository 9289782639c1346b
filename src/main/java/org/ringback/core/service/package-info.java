/** How well the centre answers, why it misses, and what would mend it: arithmetic only. */
@NullMarked
package org.ringback.core.service;

import org.jspecify.annotations.NullMarked;
