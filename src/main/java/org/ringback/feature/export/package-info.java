/** Hands a case over as one signed file: the whole record, or a copy for the public. */
@NullMarked
package org.ringback.feature.export;

import org.jspecify.annotations.NullMarked;
