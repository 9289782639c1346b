/** The data folder, and the journal that takes each change to the spool and then to SQL. */
@NullMarked
package org.ringback.storage;

import org.jspecify.annotations.NullMarked;
