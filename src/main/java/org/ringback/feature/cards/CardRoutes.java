package org.ringback.feature.cards;

import static org.ringback.http.access.Permission.KEEP_INCIDENTS;
import static org.ringback.http.access.Permission.TAKE_CALLS;
import static org.ringback.http.access.Permission.WATCH;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.ringback.core.cards.CardCommand;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.turn.Command;
import org.ringback.engine.Cases;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.http.Body;
import org.ringback.http.Routes;

/** H4: the call taker's cards and the dispatcher's. What the rules have in hand needs no database. */
public final class CardRoutes {
    private static final int LONGEST_ANSWER = 2000;

    private CardRoutes() {}

    public static void mount(Routes routes, Engine engine, Archive archive) {
        routes.get("/calls/:id/card", WATCH, "A call's open cards, with their answers.")
                .gives(CardView.class, request -> {
                    CallId id = new CallId(request.id());
                    return engine.read(centre -> centre.call(id).map(call -> view(centre, id)))
                            .thenCompose(inHand -> inHand.map(CompletableFuture::completedFuture)
                                    .orElseGet(() -> archive.caseOf(id)
                                            .thenApply(found -> CardView.ofCall(
                                                    found.call(id),
                                                    found.incidents().stream().findFirst(),
                                                    engine.policy().cards()))));
                });
        routes.post("/calls/:id/card", TAKE_CALLS, "Opens another card.")
                .body("card")
                .gives(
                        CardView.class,
                        request -> execute(
                                engine,
                                new CardCommand.OpenCard(
                                        request.by(),
                                        new CallId(request.id()),
                                        request.body().text("card", 100))));
        routes.post("/calls/:id/card/answers", TAKE_CALLS, "Answers a question, or corrects or clears its answer.")
                .body("question", "choice", "text")
                .gives(
                        CardView.class,
                        request -> execute(
                                engine,
                                new CardCommand.AnswerCard(
                                        request.by(), new CallId(request.id()), answer(request.body()))));
        routes.get("/incidents/:id/card", WATCH, "The dispatcher's card, with the call taker's answers too.")
                .gives(CardView.class, request -> {
                    IncidentId id = new IncidentId(request.id());
                    return Cases.of(engine, archive)
                            .find(id)
                            .thenApply(found -> CardView.ofIncident(
                                    found.incident(id),
                                    found.calls(),
                                    engine.policy().cards()));
                });
        routes.post("/incidents/:id/card/answers", KEEP_INCIDENTS, "Answers a question on the dispatcher's card.")
                .body("question", "choice", "text")
                .gives(CardView.class, request -> {
                    IncidentId id = new IncidentId(request.id());
                    return engine.execute(
                            new CardCommand.AnswerDispatchCard(request.by(), id, answer(request.body())),
                            centre -> view(centre, id));
                });
    }

    private static CardCommand.CardAnswer answer(Body body) {
        return new CardCommand.CardAnswer(
                body.text("question", 100),
                body.optionalChoice("choice", Reply.Choice.class).orElse(null),
                body.optionalText("text")
                        .map(given -> body.text("text", LONGEST_ANSWER))
                        .orElse(null));
    }

    private static CompletableFuture<CardView> execute(Engine engine, Command.OnCall command) {
        return engine.execute(command, centre -> view(centre, command.call()));
    }

    private static CardView view(Centre centre, CallId id) {
        Call call = centre.call(id).orElseThrow();
        return CardView.ofCall(
                call,
                Optional.ofNullable(call.ownIncidentId()).flatMap(centre::incident),
                centre.policy().cards());
    }

    private static CardView view(Centre centre, IncidentId id) {
        Incident incident = centre.incident(id).orElseThrow();
        return CardView.ofIncident(
                incident,
                incident.callIds().stream()
                        .flatMap(call -> centre.call(call).stream())
                        .toList(),
                centre.policy().cards());
    }
}
