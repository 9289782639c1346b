/** The wallboard and the answer-time reports. */
@NullMarked
package org.ringback.feature.reports;

import org.jspecify.annotations.NullMarked;
