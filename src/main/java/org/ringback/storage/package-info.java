/** The journal, which takes each change to the spool and then to SQL. */
@NullMarked
package org.ringback.storage;

import org.jspecify.annotations.NullMarked;
