/** What the rules decide about: calls, callbacks and incidents, and the case that ties them together. */
@NullMarked
package org.ringback.core.model;

import org.jspecify.annotations.NullMarked;
