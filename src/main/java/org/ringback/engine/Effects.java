package org.ringback.engine;

import java.util.List;
import org.ringback.core.history.HistoryEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.model.call.PhoneRisk;
import org.ringback.core.turn.Effect;

/** Hands each effect to its port. Any answer comes back through the inbox. */
record Effects(Ports ports, Inbox inbox) implements Effect.Handler {

    @Override
    public void lookUp(Effect.LookUp effect) {
        ports.locator().lookUp(effect);
    }

    @Override
    public void readInvite(Effect.ReadInvite effect) {
        ports.ng911().readInvite(effect);
    }

    @Override
    public void dereference(Effect.Dereference effect) {
        ports.ng911().dereference(effect);
    }

    @Override
    public void readTransfer(Effect.ReadTransfer effect) {
        ports.ng911().readTransfer(effect);
    }

    @Override
    public void checkHistory(Effect.CheckHistory effect) {
        ports.archive()
                .checkHistory(effect)
                .whenComplete((checked, fault) ->
                        inbox.accept(fault == null ? checked : new HistoryEvent.Failed(effect.call(), effect.check())));
    }

    /** It is asked as a call that has no earlier calls and no phone. */
    @Override
    public void checkIncident(Effect.CheckIncident effect) {
        PhoneRisk.Query noPhone = new PhoneRisk.Query(List.of(), effect.scope().now());
        ports.archive()
                .checkHistory(new Effect.CheckHistory(
                        new CallId(effect.incident().value()), effect.check(), effect.query(), effect.scope(), noPhone))
                .whenComplete((checked, fault) -> inbox.accept(new HistoryEvent.IncidentChecked(
                        effect.incident(), effect.check(), fault == null ? checked.found() : null)));
    }

    @Override
    public void listen(Effect.Listen effect) {
        ports.audio().listen(effect.call());
    }

    @Override
    public void stopListening(Effect.StopListening effect) {
        ports.audio().stopListening(effect.call());
    }

    @Override
    public void sendTty(Effect.SendTty effect) {
        ports.audio().sendTty(effect.call(), effect.text());
    }

    @Override
    public void stopTty(Effect.StopTty effect) {
        ports.audio().stopTty(effect.call());
    }

    @Override
    public void sendText(Effect.SendText effect) {
        ports.texts().send(effect);
    }

    @Override
    public void endText(Effect.EndText effect) {
        ports.texts().end(effect);
    }

    @Override
    public void whenSaved(Effect.WhenSaved effect) {
        ports.journal().handedOn().thenRun(() -> inbox.accept(effect.then()));
    }

    @Override
    public void onSwitch(Effect.OnSwitch effect) {
        ports.switchboard().carryOut(effect);
    }

    @Override
    public void forget(Effect.Forget effect) {
        ports.journal().forget(effect.records());
    }
}
