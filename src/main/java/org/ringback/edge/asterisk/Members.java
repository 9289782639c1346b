package org.ringback.edge.asterisk;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Position;
import org.ringback.core.position.PositionEvent;
import org.ringback.core.turn.Event;

/** The emergency queue's members, which are the centre's positions. */
final class Members {
    private static final Pattern LOCAL_OPTIONS = Pattern.compile("^(local/[^/]+)/.*");

    /** Asterisk adds this to a device's name to make a channel's. */
    private static final Pattern CHANNEL_SUFFIX = Pattern.compile("-[0-9a-f]{8}(;[12])?$");

    private static final String SIGNED_OUT = "signed out";
    private static final String WRAP_UP = "wrap-up";

    private final Map<String, Position> byDevice = new LinkedHashMap<>();
    private final Set<String> ringingInUse = new HashSet<>();
    private final String queue;
    private final Consumer<Event> events;
    private boolean published;

    Members(String queue, Consumer<Event> events) {
        this.queue = queue;
        this.events = events;
    }

    /** Positions are kept from the rules until the resync is done, so that no callback starts during it. */
    void publish() {
        published = true;
        byDevice.values().forEach(position -> events.accept(new PositionEvent.Changed(position)));
    }

    void accept(MemberEvent event) {
        if (event.device == null || !queue.equalsIgnoreCase(event.queue)) {
            return;
        }
        if (event instanceof MemberEvent.Removed) {
            removed(event.device);
        } else {
            changed(event.device, event);
        }
    }

    private void changed(String device, MemberEvent event) {
        if (event.ringsInUse && !published) {
            ringingInUse.add(device);
        }
        String reason = event.reason;
        Duty duty = duty(event.paused, reason);
        Position position = new Position(
                new PositionId(requireNonNullElse(event.name, device)),
                device,
                phone(event.deviceState),
                duty,
                duty == Duty.NOT_READY && reason != null && !reason.isEmpty() ? reason : null);
        if (!position.equals(byDevice.put(key(device), position)) && published) {
            events.accept(new PositionEvent.Changed(position));
        }
    }

    private void removed(String device) {
        Position gone = byDevice.remove(key(device));
        if (gone != null) {
            events.accept(new PositionEvent.Removed(gone.id()));
        }
    }

    /** The devices that the queue would ring while in use, when the link was made. */
    Set<String> foundRingingInUse() {
        return Set.copyOf(ringingInUse);
    }

    int size() {
        return byDevice.size();
    }

    Optional<PositionId> ofChannel(String channel) {
        return find(channel).map(Position::id);
    }

    Optional<Position> find(String channel) {
        return Optional.ofNullable(
                byDevice.get(key(CHANNEL_SUFFIX.matcher(channel).replaceFirst(""))));
    }

    /** A Local member's options are no part of its channels' names. */
    private static String key(String device) {
        return LOCAL_OPTIONS.matcher(device.toLowerCase(Locale.ROOT)).replaceFirst("$1");
    }

    /** How a duty is kept on the switch. */
    static Optional<String> pauseReason(Position position) {
        return switch (position.duty()) {
            case READY -> Optional.empty();
            case WRAP_UP -> Optional.of(WRAP_UP);
            case SIGNED_OUT -> Optional.of(SIGNED_OUT);
            case NOT_READY -> Optional.ofNullable(position.reason());
        };
    }

    private static Duty duty(boolean paused, @Nullable String reason) {
        if (!paused) {
            return Duty.READY;
        }
        return switch (requireNonNullElse(reason, "")) {
            case WRAP_UP -> Duty.WRAP_UP;
            case SIGNED_OUT -> Duty.SIGNED_OUT;
            default -> Duty.NOT_READY;
        };
    }

    /** These are Asterisk's device states. The queue rings a member in state 0 (unknown), so it counts as idle. */
    private static Position.Phone phone(@Nullable Integer deviceState) {
        return switch (requireNonNullElse(deviceState, 0)) {
            case 0, 1 -> Position.Phone.IDLE;
            case 4, 5 -> Position.Phone.UNREACHABLE;
            case 6 -> Position.Phone.RINGING;
            default -> Position.Phone.IN_USE;
        };
    }
}
