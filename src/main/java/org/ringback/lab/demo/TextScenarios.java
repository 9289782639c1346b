package org.ringback.lab.demo;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.callback.Callback;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;
import org.ringback.lab.Wait;
import org.ringback.lab.phone.InviteContent;
import org.ringback.lab.phone.MsrpPhone;
import org.ringback.lab.phone.PhoneCall;
import org.ringback.lab.phone.RttPhone;

/** The demo's callers who cannot speak, both scripted and on the panel. Every person, place and number is invented. */
final class TextScenarios {
    private static final InviteContent TOWER =
            InviteContent.ng911("wireless").at(InviteContent.circle(38.9252, -104.7668, 1400, "Cell"));
    private static final InviteContent HANDSET =
            InviteContent.ng911("wireless").at(InviteContent.circle(38.9146, -104.7581, 12, "DBH"));
    private static final Duration PAUSE = Duration.ofSeconds(2);
    private static final Duration TIME_TO_ANSWER = Duration.ofMinutes(10);

    private TextScenarios() {}

    static List<Scenario> scripted() {
        return List.of(
                new Scenario(
                        "Someone who is hiding texts, and then the conversation is cut off",
                        mobile("7195550182"),
                        TextScenarios::hideAndBeCutOff,
                        "WIRELESS, INTERRUPTED; 952, priority 2, contact N, 0 officers; callback HELD"),
                new Scenario(
                        "A deaf caller's mobile uses real-time text beside its voice",
                        mobile("7195550174"),
                        TextScenarios::typeBesideVoice,
                        "WIRELESS, COMPLETED"));
    }

    static Stream<PanelCall> onThePanel() {
        return Stream.of(
                new PanelCall(
                        "text",
                        "Text",
                        "No phone rings. Someone who is hiding texts: take the conversation, and ask where they are.",
                        mobile("7195550183"),
                        TextScenarios::textTheVisitor),
                new PanelCall(
                        "rtt",
                        "Real-time text",
                        "Answer. A deaf caller's words appear as they are typed. Type back.",
                        mobile("7195550175"),
                        TextScenarios::typeToTheVisitor));
    }

    /** Its location comes in the call itself. */
    private static Subscriber mobile(String number) {
        return Subscriber.line(number, "", "", "", "");
    }

    private static void hideAndBeCutOff(Parties parties, Subscriber who) {
        try (MsrpPhone phone = parties.text(who.key(), TOWER)) {
            phone.send("he is in the house. im in the closet, cant talk");
            String call = path(parties, who, "closet");
            parties.api().post(call + "/take", Map.of());
            parties.api().post(call + "/texts", Map.of("text", "What is the address?"));
            Wait.untilTrue(
                    "the reply at the texter's phone", () -> !phone.heard().isEmpty());
            phone.send("he is coming up the stairs");
            phone.call().hangUp();
            parties.callback(who.key(), Callback.State.HELD);
        }
    }

    private static void typeBesideVoice(Parties parties, Subscriber who) {
        try (RttPhone phone = new RttPhone(parties.trunkHost())) {
            Parties.Conversation talk = parties.answer(parties.place(who.key(), HANDSET, phone::offer));
            phone.connect(talk.caller().answerSdp());
            phone.type("My fathr\ber fell");
            parties.api()
                    .post(path(parties, who, "My father fell") + "/texts", Map.of("text", "An ambulance is coming."));
            Wait.untilTrue(
                    "the reply at the caller's phone", () -> phone.heard().contains("An ambulance is coming."));
            talk.taker().release();
            parties.judged(who.key(), Outcome.COMPLETED);
        }
    }

    /** That of the call, once these words are on it. */
    private static String path(Parties parties, Subscriber who, String words) {
        return "/calls/"
                + parties.call(
                                who.key(),
                                "the caller's text",
                                call -> call.path("texts").toString().contains(words))
                        .path("id")
                        .asText();
    }

    private static void textTheVisitor(Parties parties, Subscriber who) {
        try (MsrpPhone phone = parties.text(who.key(), TOWER)) {
            converse(
                    phone.call(),
                    List.of(
                            "he is in the house. im in the closet, cant talk",
                            "1218 ptarmigan ave apt 4",
                            "pls dont call, he will hear"),
                    phone::send,
                    () -> phone.heard().size());
        }
    }

    private static void typeToTheVisitor(Parties parties, Subscriber who) {
        try (RttPhone phone = new RttPhone(parties.trunkHost())) {
            PhoneCall caller = parties.place(who.key(), HANDSET, phone::offer);
            Wait.until(
                    "the visitor to answer",
                    TIME_TO_ANSWER,
                    () -> caller.state().compareTo(PhoneCall.State.ANSWERED) >= 0);
            if (caller.state() == PhoneCall.State.ANSWERED) {
                phone.connect(caller.answerSdp());
                converse(
                        caller,
                        List.of(
                                "I am deaf. My fathr\ber fell on the stairs\n",
                                "1130 Juniper Ave\n",
                                "He is awake. Thank you\n"),
                        phone::type,
                        () -> phone.heard().chars().filter(key -> key == '\n').count());
            }
        }
    }

    /** Each line waits for a reply to the one before. It returns when the call has ended. */
    private static void converse(PhoneCall call, List<String> lines, Consumer<String> send, LongSupplier replies) {
        int sent = 0;
        long answered = -1;
        while (call.state() == PhoneCall.State.ANSWERED
                && !Thread.currentThread().isInterrupted()) {
            if (sent < lines.size() && replies.getAsLong() > answered) {
                answered = replies.getAsLong();
                send.accept(lines.get(sent++));
            }
            Wait.pause(PAUSE);
        }
    }
}
