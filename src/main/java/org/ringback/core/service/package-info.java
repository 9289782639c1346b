/** Erlang's queueing models, with the answer-time arithmetic in the packages below. */
@NullMarked
package org.ringback.core.service;

import org.jspecify.annotations.NullMarked;
