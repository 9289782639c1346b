package org.ringback.core.service.whatif;

/**
 * A call as the simulation takes it, with all that chance decides about the caller already decided.
 *
 * @param at milliseconds since 1970
 * @param callbackMillis how long a callback would occupy a call taker
 * @param priority of that callback
 */
public record Arrival(
        long at,
        long talkMillis,
        long patienceMillis,
        boolean callbackIfAnswered,
        boolean callbackIfAbandoned,
        long callbackMillis,
        int priority) {}
