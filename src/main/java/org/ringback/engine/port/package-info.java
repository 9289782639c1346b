/** What the engine needs of the outside systems. The adapters and the store implement these. */
@NullMarked
package org.ringback.engine.port;

import org.jspecify.annotations.NullMarked;
