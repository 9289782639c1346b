/** The legacy CAD spill: each position's ALI screen. */
@NullMarked
package org.ringback.feature.cad.spill;

import org.jspecify.annotations.NullMarked;
