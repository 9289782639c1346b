/** How well the centre answers, why it misses, and how many call takers it needs (rules A1 and A2). */
@NullMarked
package org.ringback.core.service.figures;

import org.jspecify.annotations.NullMarked;
