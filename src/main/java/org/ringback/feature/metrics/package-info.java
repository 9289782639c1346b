/** Metrics for Prometheus. */
@NullMarked
package org.ringback.feature.metrics;

import org.jspecify.annotations.NullMarked;
