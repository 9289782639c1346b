/** Reads and edits settings files. */
@NullMarked
package org.ringback.config;

import org.jspecify.annotations.NullMarked;
