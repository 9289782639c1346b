package org.ringback.engine;

/** The outside systems. Each answers by posting events to the {@link Inbox}. */
public record Ports(
        Switchboard switchboard,
        Audio audio,
        Locator locator,
        Ng911 ng911,
        Journal journal,
        Archive archive,
        Feed feed) {}
