/** The assessment of risk, and the one gate that every ring and tone passes. */
@NullMarked
package org.ringback.core.risk.gate;

import org.jspecify.annotations.NullMarked;
