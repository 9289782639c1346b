/** The ALI database: its link protocol and its screens. */
@NullMarked
package org.ringback.edge.ali;

import org.jspecify.annotations.NullMarked;
