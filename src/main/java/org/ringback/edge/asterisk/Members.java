package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.core.callback.Position;
import org.ringback.core.centre.Event;
import org.ringback.core.centre.SwitchEvent;
import org.ringback.core.id.PositionId;

/** The emergency queue's members, which are the centre's positions. */
final class Members {
    /** Asterisk adds this to a device's name to make a channel's. */
    private static final Pattern CHANNEL_SUFFIX = Pattern.compile("-[0-9a-f]{8}(;[12])?$");

    private final Map<String, Position> byDevice = new LinkedHashMap<>();
    private final Consumer<Event> events;
    private boolean published;

    Members(Consumer<Event> events) {
        this.events = events;
    }

    /** Positions are kept from the rules until the census is in, so that no callback starts while it is taken. */
    void publish() {
        published = true;
        byDevice.values().forEach(position -> events.accept(new SwitchEvent.PositionChanged(position)));
    }

    void changed(String device, @Nullable String name, @Nullable Integer deviceState, @Nullable Boolean paused) {
        Position position =
                new Position(new PositionId(requireNonNullElse(name, device)), device, status(deviceState, paused));
        if (!position.equals(byDevice.put(key(device), position)) && published) {
            events.accept(new SwitchEvent.PositionChanged(position));
        }
    }

    void removed(String device) {
        Position gone = byDevice.remove(key(device));
        if (gone != null) {
            events.accept(new SwitchEvent.PositionRemoved(gone.id()));
        }
    }

    Optional<PositionId> ofChannel(String channel) {
        return Optional.ofNullable(
                        byDevice.get(key(CHANNEL_SUFFIX.matcher(channel).replaceFirst(""))))
                .map(Position::id);
    }

    /** A Local member's options are no part of its channels' names. */
    private static String key(String device) {
        return device.toLowerCase(Locale.ROOT).replaceFirst("^(local/[^/]+)/.*", "$1");
    }

    /**
     * The numbers are Asterisk's device states. The queue rings a member in state 0 (unknown), so it counts as free.
     */
    private static Position.Status status(@Nullable Integer deviceState, @Nullable Boolean paused) {
        if (Boolean.TRUE.equals(paused)) {
            return Position.Status.AWAY;
        }
        return switch (requireNonNullElse(deviceState, 0)) {
            case 0, 1 -> Position.Status.FREE;
            case 4, 5 -> Position.Status.AWAY;
            default -> Position.Status.BUSY;
        };
    }
}
