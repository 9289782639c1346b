package org.ringback.engine;

import java.util.function.Consumer;
import org.ringback.core.centre.Records;

/** The outside systems. Each answers by posting events to the {@link Inbox}. */
public record Ports(
        Switchboard switchboard,
        Audio audio,
        Locator locator,
        Ng911 ng911,
        Journal journal,
        Archive archive,
        Consumer<Records> screens) {}
