/** Sealed and erased records (rule R4). */
@NullMarked
package org.ringback.feature.seals;

import org.jspecify.annotations.NullMarked;
