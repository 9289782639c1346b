package org.ringback.edge.asterisk;

import static java.util.Map.entry;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.asteriskjava.manager.event.BlindTransferEvent;
import org.asteriskjava.manager.event.BridgeEnterEvent;
import org.asteriskjava.manager.event.BridgeLeaveEvent;
import org.asteriskjava.manager.event.DeviceStateChangeEvent;
import org.asteriskjava.manager.event.DialEndEvent;
import org.asteriskjava.manager.event.DtmfEndEvent;
import org.asteriskjava.manager.event.ExtensionStatusEvent;
import org.asteriskjava.manager.event.HangupEvent;
import org.asteriskjava.manager.event.HangupRequestEvent;
import org.asteriskjava.manager.event.HoldEvent;
import org.asteriskjava.manager.event.ManagerEvent;
import org.asteriskjava.manager.event.NewChannelEvent;
import org.asteriskjava.manager.event.NewStateEvent;
import org.asteriskjava.manager.event.OriginateResponseEvent;
import org.asteriskjava.manager.event.PeerStatusEvent;
import org.asteriskjava.manager.event.QueueParamsEvent;
import org.asteriskjava.manager.event.StatusCompleteEvent;
import org.asteriskjava.manager.event.StatusEvent;
import org.asteriskjava.manager.event.UnholdEvent;
import org.asteriskjava.manager.event.UserEvent;
import org.asteriskjava.manager.event.VarSetEvent;
import org.asteriskjava.manager.util.EventAttributesHelper;
import org.ringback.core.turn.Event;
import org.ringback.edge.asterisk.health.SetupFaults;
import org.ringback.edge.asterisk.member.MemberEvent;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;

/** Reads a recorded AMI session into the same event classes, and through the same translator, as a live one. */
public final class AmiLog {
    /** Every event that {@link Translator} reads. */
    private static final Map<String, Function<Object, ManagerEvent>> TYPES = Map.ofEntries(
            entry("Newchannel", NewChannelEvent::new),
            entry("Newstate", NewStateEvent::new),
            entry("VarSet", VarSetEvent::new),
            entry("BridgeEnter", BridgeEnterEvent::new),
            entry("BridgeLeave", BridgeLeaveEvent::new),
            entry("Hold", HoldEvent::new),
            entry("Unhold", UnholdEvent::new),
            entry("BlindTransfer", BlindTransferEvent::new),
            entry("ExtensionStatus", ExtensionStatusEvent::new),
            entry("DeviceStateChange", DeviceStateChangeEvent::new),
            entry("PeerStatus", PeerStatusEvent::new),
            entry("DTMFEnd", DtmfEndEvent::new),
            entry("DialEnd", DialEndEvent::new),
            entry("OriginateResponse", OriginateResponseEvent::new),
            entry("HangupRequest", HangupRequestEvent::new),
            entry("Hangup", HangupEvent::new),
            entry("Status", StatusEvent::new),
            entry("StatusComplete", StatusCompleteEvent::new),
            entry("QueueParams", QueueParamsEvent::new),
            entry("QueueMember", MemberEvent.Listed::new),
            entry("QueueMemberStatus", MemberEvent.Status::new),
            entry("QueueMemberPause", MemberEvent.Pause::new),
            entry("QueueMemberAdded", MemberEvent.Added::new),
            entry("QueueMemberRemoved", MemberEvent.Removed::new));

    private AmiLog() {}

    /** An event, and when Asterisk raised it. */
    public record Entry(Instant at, Event event) {}

    /** @throws Failure if the text holds no AMI event with a time */
    public static List<Entry> read(String text, AsteriskSettings.Dialplan dialplan) {
        List<List<String>> blocks = blocks(text);
        if (blocks.isEmpty()) {
            throw new Failure("it holds no AMI events (blocks that start with \"Event:\")");
        }
        List<Entry> entries = new ArrayList<>();
        List<Event> raised = new ArrayList<>();
        Translator translator =
                new Translator(dialplan, raised::add, unsent -> {}, new SetupFaults(new Health().part("")));
        Instant now = Instant.EPOCH;
        boolean timed = false;
        for (List<String> block : blocks) {
            ManagerEvent event = event(block, now);
            timed |= Translator.timestamp(event.getTimestamp()).isPresent();
            now = Translator.timeOf(event);
            translator.accept(event);
            if (event instanceof StatusCompleteEvent) {
                translator.resync(List.of());
            }
            for (Event each : raised) {
                entries.add(new Entry(now, each));
            }
            raised.clear();
        }
        if (!timed) {
            throw new Failure("its events have no Timestamp; record it with timestampevents=yes in manager.conf");
        }
        return entries;
    }

    /** An event of any other type is read only for its time. */
    static ManagerEvent event(List<String> lines, Instant received) {
        Map<String, Object> fields = new HashMap<>();
        List<String> variables = new ArrayList<>();
        for (String line : lines) {
            String[] field = line.split(":", 2);
            if (field.length == 2) {
                fields.putIfAbsent(field[0].toLowerCase(Locale.ROOT), field[1].trim());
                if (field[0].equalsIgnoreCase("Variable")) {
                    variables.add(field[1].trim());
                }
            }
        }
        ManagerEvent event = TYPES.getOrDefault(String.valueOf(fields.get("event")), source -> new UserEvent(source) {})
                .apply(AmiLog.class);
        if (event instanceof StatusEvent) {
            fields.put("variable", variables);
        }
        EventAttributesHelper.setAttributes(event, fields, Set.of("event"));
        event.setDateReceived(Date.from(received));
        return event;
    }

    private static List<List<String>> blocks(String text) {
        List<List<String>> blocks = new ArrayList<>();
        List<String> block = new ArrayList<>();
        for (String line : text.lines().map(String::strip).toList()) {
            if (line.toLowerCase(Locale.ROOT).startsWith("event:")) {
                block = new ArrayList<>();
                blocks.add(block);
            } else if (line.isEmpty()) {
                block = new ArrayList<>();
            }
            block.add(line);
        }
        return blocks;
    }
}
