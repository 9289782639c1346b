/** A record's ZIP file: its checksums and signature, and the check of both. */
@NullMarked
package org.ringback.feature.export.zip;

import org.jspecify.annotations.NullMarked;
