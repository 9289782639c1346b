/** People, tokens and sessions. They are kept in the data folder, so that signing in needs no database. */
@NullMarked
package org.ringback.edge.web.access;

import org.jspecify.annotations.NullMarked;
