/** Brings a CAD's past incidents and a court's orders into history. */
@NullMarked
package org.ringback.feature.imports;

import org.jspecify.annotations.NullMarked;
