package org.ringback.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ringback.lab.Folders;
import org.ringback.lab.LabDialplan;
import org.ringback.lab.Parties;
import org.ringback.lab.Subscriber;

/** The queue as a centre installs it. The lab's own rings every phone at once. */
@OnLab.With(LabDialplan.RINGBACK)
class ShippedQueueIT extends OnLab {
    @BeforeAll
    static void install() {
        lab.asterisk().close();
        Folders.write(lab.asterisk().file("queues.conf"), Folders.resource("/asterisk-config/queues.conf"));
        lab.asterisk().start();
        patiently().until(api::isHealthy);
    }

    @Test
    void aSecondCallerRingsTheOtherPositionAtOnce() {
        String first = home().key();
        String second = home().key();
        parties.dial(first);
        parties.queue(second);
        patiently()
                .untilAsserted(() -> assertThat(parties.positions())
                        .map(phone -> phone.live().stream()
                                .map(ring -> ring.header("From").replaceAll(".*sip:(\\d+)@.*", "$1"))
                                .toList())
                        .containsExactlyInAnyOrder(List.of(first), List.of(second)));
    }

    @Test
    void o6_aHoldingPositionIsRungOnlyWhenNoneIsFree() {
        Subscriber who = home();
        Parties.Conversation held = parties.connect(who.key());
        held.taker().hold(true);
        parties.call(who.key(), "the hold", call -> call.path("onHold").asBoolean());
        assertThat(members()).doesNotContain("ringinuse enabled");
        assertThat(parties.connect(home().key()).taker().target())
                .isNotEqualTo(held.taker().target());
        assertThat(parties.connect(home().key()).taker().target())
                .isEqualTo(held.taker().target());
    }

    @Test
    void o6_holdsThatEndWhileRingbackIsDownLeaveNoBusyPhoneInTheRound() {
        Parties.Conversation first = parties.connect(home().key());
        Parties.Conversation second = parties.connect(home().key());
        first.taker().hold(true);
        second.taker().hold(true);
        patiently().until(() -> !members().contains("ringinuse disabled"));

        lab.server().kill();
        first.taker().hold(false);
        second.taker().hold(false);
        lab.server().start();
        patiently().until(api::isHealthy);

        patiently().untilAsserted(() -> assertThat(members()).doesNotContain("ringinuse enabled"));
    }

    private static String members() {
        return lab.asterisk().console("queue show emergency");
    }
}
