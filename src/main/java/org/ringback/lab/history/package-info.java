/** A made-up centre's past, for the demo's charts and for the benchmark. */
@NullMarked
package org.ringback.lab.history;

import org.jspecify.annotations.NullMarked;
