/** The data folder: what is in it, and whether it is fit to use. */
@NullMarked
package org.ringback.storage.folder;

import org.jspecify.annotations.NullMarked;
