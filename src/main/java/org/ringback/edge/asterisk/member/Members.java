package org.ringback.edge.asterisk.member;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.asteriskjava.manager.event.DeviceStateChangeEvent;
import org.asteriskjava.manager.event.ExtensionStatusEvent;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;
import org.ringback.core.model.position.Duty;
import org.ringback.core.model.position.Position;
import org.ringback.core.position.PositionEvent;
import org.ringback.core.turn.Event;

/** The centre's positions on one switch: the emergency queue's members, or the phones of a ring group. */
public final class Members {
    private static final Pattern LOCAL_OPTIONS = Pattern.compile("^(local/[^/]+)/.*");

    /** Asterisk adds this to a device's name to make a channel's. */
    private static final Pattern CHANNEL_SUFFIX = Pattern.compile("-[0-9a-f]{8}(;[12])?$");

    /** By their numbers in queue events. */
    private static final List<String> DEVICE_STATES = List.of(
            "UNKNOWN", "NOT_INUSE", "INUSE", "BUSY", "INVALID", "UNAVAILABLE", "RINGING", "RINGINUSE", "ONHOLD");

    private static final String SIGNED_OUT = "signed out";
    private static final String WRAP_UP = "wrap-up";

    private final Map<String, Member> byInterface = new LinkedHashMap<>();

    /** From a phone to its key in {@link #byInterface}. */
    private final Map<String, String> byPhone = new HashMap<>();

    private final Set<String> ringingInUse = new HashSet<>();
    private final Hints hints = new Hints();
    private final String queue;
    private final boolean isRingGroup;
    private final Consumer<Event> events;
    private final Runnable askForHints;
    private boolean published;

    /** @param queueInterface its name to the queue, which may be a Local channel. The position has the phone. */
    private record Member(String queueInterface, List<String> phones, String stateInterface, Position position) {}

    /** @param ringGroup each position's phone. With any, the queue is not used. */
    public Members(String queue, Map<String, String> ringGroup, Consumer<Event> events, Runnable askForHints) {
        this.queue = queue;
        this.isRingGroup = !ringGroup.isEmpty();
        this.events = events;
        this.askForHints = askForHints;
        ringGroup.forEach((id, phone) ->
                put(phone, phone, new Position(new PositionId(id), phone, Position.Phone.IDLE, Duty.READY, null)));
    }

    /** The device that a channel of this name was made on. */
    public static String deviceOf(String channel) {
        return key(CHANNEL_SUFFIX.matcher(channel).replaceFirst(""));
    }

    /** Positions are kept from the rules until the resync is done, so that no callback starts during it. */
    public void publish() {
        published = true;
        byInterface.values().forEach(member -> events.accept(new PositionEvent.Changed(member.position())));
    }

    public void accept(MemberEvent event) {
        if (event.device == null || isRingGroup || !queue.equalsIgnoreCase(event.queue)) {
            return;
        }
        if (event instanceof MemberEvent.Removed) {
            removed(event.device);
        } else {
            changed(event.device, event);
        }
    }

    public void accept(ExtensionStatusEvent event) {
        if (event.getHint() != null) {
            hints.put(String.valueOf(event.getExten()), String.valueOf(event.getContext()), event.getHint());
            String hint = event.getExten() + "@" + event.getContext();
            byInterface.values().stream()
                    .filter(it -> Hints.hintOf(it.queueInterface(), it.stateInterface())
                            .filter(hint::equals)
                            .isPresent())
                    .toList()
                    .forEach(it -> put(it.queueInterface(), it.stateInterface(), it.position()));
        }
    }

    /** A queue reports its members' states itself. */
    public void accept(DeviceStateChangeEvent event) {
        Member member = isRingGroup ? byInterface.get(key(String.valueOf(event.getDevice()))) : null;
        if (member != null) {
            Position was = member.position();
            Position.Phone phone = phone(DEVICE_STATES.indexOf(requireNonNullElse(event.getState(), "UNKNOWN")));
            put(was.device(), was.device(), new Position(was.id(), was.device(), phone, was.duty(), was.reason()));
        }
    }

    /** A ring group has no pause, so the duty lasts only as long as this link. */
    public void keepDuty(Position wanted) {
        member(wanted.device())
                .ifPresent(it -> put(
                        it.queueInterface(),
                        it.stateInterface(),
                        it.position().withDuty(wanted.duty(), wanted.reason())));
    }

    private void changed(String device, MemberEvent event) {
        if (event.ringsInUse) {
            ringingInUse.add(device);
        }
        String reason = event.reason;
        Duty duty = duty(event.paused, reason);
        String stateInterface = requireNonNullElse(event.stateInterface, device);
        put(
                device,
                stateInterface,
                new Position(
                        new PositionId(requireNonNullElse(event.name, device)),
                        device,
                        phone(event.deviceState),
                        duty,
                        duty == Duty.NOT_READY && reason != null && !reason.isEmpty() ? reason : null));
        if (event instanceof MemberEvent.Added
                && Hints.hintOf(device, stateInterface).isPresent()) {
            // The agent's extension may be newer than this link.
            askForHints.run();
        }
    }

    private void put(String queueInterface, String stateInterface, Position state) {
        List<String> phones = hints.phonesOf(queueInterface, stateInterface);
        Position position = new Position(
                state.id(),
                phones.isEmpty() ? queueInterface : phones.get(0),
                state.phone(),
                state.duty(),
                state.reason());
        Member before =
                byInterface.put(key(queueInterface), new Member(queueInterface, phones, stateInterface, position));
        if (before == null || !before.phones().equals(phones)) {
            indexPhones();
        }
        if (published && (before == null || !before.position().equals(position))) {
            events.accept(new PositionEvent.Changed(position));
        }
    }

    private void removed(String device) {
        Member gone = byInterface.remove(key(device));
        if (gone != null) {
            ringingInUse.remove(device);
            indexPhones();
            events.accept(new PositionEvent.Removed(gone.position().id()));
        }
    }

    private void indexPhones() {
        byPhone.clear();
        byInterface.forEach((key, member) -> member.phones().forEach(phone -> byPhone.put(key(phone), key)));
    }

    /** Whether the queue has said that it rings this member while in use. Only a change of state says so. */
    public boolean ringsInUse(String queueInterface) {
        return ringingInUse.contains(queueInterface);
    }

    public List<String> queueInterfaces() {
        return byInterface.values().stream().map(Member::queueInterface).toList();
    }

    public boolean hasOneFree() {
        return byInterface.values().stream()
                .anyMatch(member -> member.position().isFree());
    }

    public Optional<PositionId> ofChannel(String channel) {
        return member(channel).map(member -> member.position().id());
    }

    /** The queue's name for the member that has this phone or channel. A ring group's phone has none. */
    public Optional<String> queueInterface(String channel) {
        return member(channel).filter(member -> !isRingGroup).map(Member::queueInterface);
    }

    private Optional<Member> member(String channel) {
        String device = deviceOf(channel);
        return Optional.ofNullable(byInterface.getOrDefault(device, byInterface.get(byPhone.get(device))));
    }

    /** A Local member's options are no part of its channels' names. */
    private static String key(String device) {
        return LOCAL_OPTIONS.matcher(device.toLowerCase(Locale.ROOT)).replaceFirst("$1");
    }

    /** How a duty is kept on the switch. */
    public static Optional<String> pauseReason(Position position) {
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
