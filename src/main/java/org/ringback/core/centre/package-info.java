/**
 * The rules at work together. An event and its time go into {@link org.ringback.core.centre.Centre}; changed records
 * and effects come out.
 *
 * <p>An event only records a fact. {@link org.ringback.core.centre.CallReview} then compares the call, its incident
 * and its callback with what the facts now call for, so a fact that comes late, twice or after a restart needs no code
 * of its own.
 */
@NullMarked
package org.ringback.core.centre;

import org.jspecify.annotations.NullMarked;
