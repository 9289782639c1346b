/** The HTTP API, its event stream, and the screen-pop page. */
@NullMarked
package org.ringback.edge.web;

import org.jspecify.annotations.NullMarked;
