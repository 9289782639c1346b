/** Reads a CAD's or a court's export, as people save it, into history. */
@NullMarked
package org.ringback.edge.export;

import org.jspecify.annotations.NullMarked;
