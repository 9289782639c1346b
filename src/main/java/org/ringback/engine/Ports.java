package org.ringback.engine;

import org.ringback.engine.port.Archive;
import org.ringback.engine.port.Audio;
import org.ringback.engine.port.Journal;
import org.ringback.engine.port.Locator;
import org.ringback.engine.port.Ng911;
import org.ringback.engine.port.Switchboard;
import org.ringback.engine.port.TextLink;

/** The outside systems. Each answers by posting events to the {@link Inbox}. */
public record Ports(
        Switchboard switchboard,
        Audio audio,
        Locator locator,
        Ng911 ng911,
        TextLink texts,
        Journal journal,
        Archive archive,
        Feed feed) {}
