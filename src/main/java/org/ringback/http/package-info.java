/** The API's routing, errors, event stream and OpenAPI document. Each feature declares its own routes. */
@NullMarked
package org.ringback.http;

import org.jspecify.annotations.NullMarked;
