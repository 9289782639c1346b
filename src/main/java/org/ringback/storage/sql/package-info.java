/** The database, and the tables of calls, incidents and callbacks. */
@NullMarked
package org.ringback.storage.sql;

import org.jspecify.annotations.NullMarked;
