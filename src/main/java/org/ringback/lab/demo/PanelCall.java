package org.ringback.lab.demo;

import java.util.function.BiConsumer;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;

/**
 * A call that the demo's visitor can place, and must then take.
 *
 * @param hint what to do, and what to look for
 * @param script plays the caller's part only
 */
record PanelCall(String id, String title, String hint, Subscriber subscriber, BiConsumer<Parties, Subscriber> script) {}
