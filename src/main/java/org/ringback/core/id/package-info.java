/** Identities. They derive from the switch's own, so seeing a call twice is harmless. */
@NullMarked
package org.ringback.core.id;

import org.jspecify.annotations.NullMarked;
