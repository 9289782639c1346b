/** What is done with history outside a call: imports, searches, seals, and the ports that they use. */
@NullMarked
package org.ringback.engine.history;

import org.jspecify.annotations.NullMarked;
