/** Reads an export as it was saved, and works out what its columns hold. */
@NullMarked
package org.ringback.feature.imports.reader;

import org.jspecify.annotations.NullMarked;
