/** Figures for Prometheus. */
@NullMarked
package org.ringback.edge.metrics;

import org.jspecify.annotations.NullMarked;
