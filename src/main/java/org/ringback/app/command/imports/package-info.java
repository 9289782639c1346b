/** The import commands. */
@NullMarked
package org.ringback.app.command.imports;

import org.jspecify.annotations.NullMarked;
