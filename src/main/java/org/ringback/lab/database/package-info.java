/** Real MariaDB servers, alone or as a Galera cluster. */
@NullMarked
package org.ringback.lab.database;

import org.jspecify.annotations.NullMarked;
