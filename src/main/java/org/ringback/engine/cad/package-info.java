/** The ports between the hand-off to CAD and the store, the ALI link and the API. */
@NullMarked
package org.ringback.engine.cad;

import org.jspecify.annotations.NullMarked;
