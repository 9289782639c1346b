/** The bound on the API's connections. */
@NullMarked
package org.ringback.http.connection;

import org.jspecify.annotations.NullMarked;
