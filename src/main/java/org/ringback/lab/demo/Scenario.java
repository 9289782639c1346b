package org.ringback.lab.demo;

import java.util.function.BiConsumer;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;

/**
 * One call in the demo.
 *
 * @param script plays the people's parts, and returns when Ringback has done all that it will
 * @param expected the call's summary, as {@link Demo} writes it, when it has ended as it should
 */
public record Scenario(String title, Subscriber subscriber, BiConsumer<Parties, Subscriber> script, String expected) {}
