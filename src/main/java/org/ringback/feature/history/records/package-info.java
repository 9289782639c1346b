/** How records of history are indexed, and how imported rows add up to one. */
@NullMarked
package org.ringback.feature.history.records;

import org.jspecify.annotations.NullMarked;
