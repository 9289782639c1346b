package org.ringback.feature.calls;

import static org.ringback.http.access.Permission.TAKE_CALLS;
import static org.ringback.http.access.Permission.WATCH;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.Address;
import org.ringback.core.attention.AcknowledgeAlerts;
import org.ringback.core.callback.CallbackCommand;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.centre.Centre;
import org.ringback.core.conference.ConferenceCommand;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.location.LocationCommand;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Mark;
import org.ringback.core.model.call.Outcome;
import org.ringback.core.model.call.RecordReport;
import org.ringback.core.outcome.OutcomeCommand;
import org.ringback.core.policy.Texting;
import org.ringback.core.scene.SceneCommand;
import org.ringback.core.text.TextCommand;
import org.ringback.core.tty.TtyCommand;
import org.ringback.core.turn.Command;
import org.ringback.engine.Engine;
import org.ringback.engine.port.Archive;
import org.ringback.feature.positions.PositionRoutes;
import org.ringback.feature.seals.Redaction;
import org.ringback.http.Paging;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Route;
import org.ringback.http.Routes;
import org.ringback.http.access.Permission;

/** Reading calls, and what a call taker says of them. */
final class CallRoutes {
    /** It takes a minute and a half to send. */
    static final int LONGEST_TTY_TEXT = 500;

    private final Routes routes;
    private final Engine engine;
    private final Archive archive;

    CallRoutes(Routes routes, Engine engine, Archive archive) {
        this.routes = routes;
        this.engine = engine;
        this.archive = archive;
    }

    void mount() {
        routes.get("/board", WATCH, "What a screen shows on opening, from memory.")
                .gives(
                        BoardView.class,
                        request -> engine.read(Centre::records)
                                .thenCombineAsync(
                                        engine.read(Centre::floor),
                                        (records, floor) -> BoardView.of(records, floor, engine.policy(), request)));
        routes.get("/calls", WATCH, "All calls, or those of a number, an address or a time.")
                .query("number", "numberPart", "address", "since", "until")
                .lists(
                        CallView.class,
                        request -> archive.calls(search(request), request.range())
                                .thenApply(page -> Paging.listing(page, this::view)));
        routes.get("/calls/:id", WATCH, "One call.")
                .gives(
                        CallView.class,
                        request -> archive.caseOf(id(request)).thenApply(found -> view(found.call(id(request)))));
        on(
                post("outcome", "Sets the outcome.").body("outcome"),
                request -> new OutcomeCommand.SetOutcome(
                        request.by(), id(request), request.body().choice("outcome", Outcome.class)));
        on(
                post("marks", "Marks the call.").body("mark"),
                request -> new OutcomeCommand.MarkCall(
                        request.by(), id(request), request.body().choice("mark", Mark.class)));
        on(
                post("rebid", "Asks for the location again."),
                request -> new LocationCommand.Rebid(request.by(), id(request)));
        on(
                post("record-report", "Reports a wrong or missing record to the provider.")
                        .body("problem", "correction"),
                request -> new LocationCommand.ReportRecord(
                        request.by(),
                        id(request),
                        request.body().choice("problem", RecordReport.Problem.class),
                        request.body().optionalText("correction").orElse(null)));
        on(
                post("release-reason", "Says why an open line was released early.")
                        .body("reason"),
                request -> new OutcomeCommand.ExplainRelease(
                        request.by(), id(request), request.body().text("reason")));
        mountFollowUp();
        mountThirdParties();
        mountTty();
        mountText();
    }

    private void mountFollowUp() {
        on(
                post("disposition", "Says what the call was.").body("disposition"),
                request -> new OutcomeCommand.Dispose(
                        request.by(), id(request), request.body().choice("disposition", Disposition.class)));
        on(
                post("952", "Opens an incident for a caller who knows little.").body("text"),
                request -> new IncidentCommand.OpenUnknownTrouble(
                        request.by(),
                        id(request),
                        request.body().optionalText("text").orElse(null)));
        on(
                post("leave-scene", "Takes a call out of the scene that it has joined, into an incident of its own."),
                request -> new SceneCommand.TakeOut(request.by(), id(request)));
        on(
                post("ambulance", "Requests an ambulance."),
                request -> new IncidentCommand.RequestAmbulance(request.by(), id(request)));
        on(
                routes.post("/calls/:id/alerts/acknowledge", Permission.SUPERVISE, "Acknowledges the call's alerts.")
                        .body("seen"),
                request -> new AcknowledgeAlerts(
                        request.by(),
                        id(request),
                        request.body().optionalCount("seen").orElse(Integer.MAX_VALUE)));
        post("callbacks", "Rings the caller back from your own position.")
                .body("number")
                .creating()
                .gives(
                        CallbackView.class,
                        request -> engine.execute(
                                new CallbackCommand.RingBack(
                                        request.by(),
                                        id(request),
                                        PositionRoutes.own(request),
                                        request.body().optionalNumber("number").orElse(null)),
                                centre -> CallbackView.of(
                                        centre.callbackFor(id(request)).orElseThrow())));
        routes.get("/calls/:id/trace-form", WATCH, "The exigent-circumstances form for a carrier trace, to print.")
                .sends(
                        TraceForm.TYPE,
                        request -> archive.caseOf(id(request))
                                .thenApply(found -> new TraceForm(
                                        found.call(id(request)),
                                        found.incidents().stream()
                                                .findFirst()
                                                .map(it -> Redaction.of(it, request.seals())),
                                        request.by(),
                                        Instant.now(),
                                        engine.policy())),
                        TraceForm::text);
    }

    private void mountThirdParties() {
        on(
                post("conference", "Rings an entry of the directory, and adds them to the call.")
                        .body("name"),
                request -> new ConferenceCommand.AddThirdParty(
                        request.by(), id(request), request.body().text("name"), false));
        on(
                post("transfer", "The same for another centre, which has the caller once you hang up.")
                        .body("name"),
                request -> new ConferenceCommand.AddThirdParty(
                        request.by(), id(request), request.body().text("name"), true));
        on(
                post("conference/drop", "Stops ringing the third party, or drops them."),
                request -> new ConferenceCommand.DropThirdParty(request.by(), id(request)));
        on(
                post("relay", "Confirms that a failed transfer has been relayed by other means.")
                        .body("how"),
                request -> new ConferenceCommand.ConfirmRelay(
                        request.by(), id(request), request.body().text("how")));
    }

    private void mountTty() {
        on(
                post("tty", "Sends text by TTY, when it is the centre's turn.").body("text"),
                request -> new TtyCommand.Type(
                        request.by(), id(request), request.body().text("text", LONGEST_TTY_TEXT)));
        on(
                post("tty/stop", "Stops the typed text that is going out, and drops what waits behind it."),
                request -> new TtyCommand.Stop(request.by(), id(request)));
        on(post("tty-query", "Sends the TTY query."), request -> new TtyCommand.SendQuery(request.by(), id(request)));
        on(
                post("tty-query/decline", "Says why a caller at risk is not queried.")
                        .body("reason"),
                request -> new TtyCommand.DeclineQuery(
                        request.by(), id(request), request.body().text("reason")));
    }

    private void mountText() {
        on(
                post("take", "Takes a waiting text conversation, at your own position."),
                request -> new TextCommand.Take(request.by(), id(request), PositionRoutes.own(request)));
        on(
                post("texts", "Sends a line on a text conversation, or on a call with real-time text.")
                        .body("text"),
                request -> new TextCommand.Write(request.by(), id(request), line(request)));
        on(
                post("hand-over", "Moves a text conversation to a position, or to your own if none is named.")
                        .body("position"),
                request -> {
                    Optional<PositionId> named =
                            request.body().optionalText("position").map(PositionId::new);
                    return new TextCommand.HandOver(
                            request.by(),
                            id(request),
                            named.orElseGet(() -> PositionRoutes.own(request)),
                            named.isEmpty());
                });
        on(post("end", "Ends a text conversation."), request -> new TextCommand.End(request.by(), id(request)));
    }

    private Route post(String action, String summary) {
        return routes.post("/calls/:id/" + action, TAKE_CALLS, summary);
    }

    private void on(Route route, Function<Request, Command.OnCall> command) {
        route.gives(
                CallView.class,
                request -> engine.execute(
                        command.apply(request),
                        centre -> view(centre.call(id(request)).orElseThrow())));
    }

    private CallView view(Call call) {
        return CallView.of(call, engine.policy().timeZone(), routes.seals());
    }

    /** In real-time text, a control character would erase or restyle what the caller has on their screen. */
    private static String line(Request request) {
        String text = request.body()
                .text("text", Texting.LONGEST_LINE)
                .replace("\r\n", "\n")
                .replace('\t', ' ');
        if (text.chars().anyMatch(character -> Character.isISOControl(character) && character != '\n')) {
            throw Problem.inField("text", "must hold no control character but a new line");
        }
        return text;
    }

    private static CallId id(Request request) {
        return new CallId(request.id());
    }

    private static Archive.CallSearch search(Request request) {
        Optional<String> address = request.parameter("address");
        if (address.filter(line -> Address.within(line).isEmpty()).isPresent()) {
            throw Problem.inParameter("address", "must name a house, a block or an intersection");
        }
        return new Archive.CallSearch(
                number(request),
                address.orElse(null),
                request.time("since").orElse(null),
                request.time("until").orElse(null),
                request.phoneDigits("numberPart").orElse(null));
    }

    private static @Nullable PhoneNumber number(Request request) {
        return request.context().queryParam("number").stream()
                .findFirst()
                // A plus sign that was not escaped arrives as a space.
                .map(text -> text.matches(" \\d{11,}") ? "+" + text.strip() : text)
                .map(text -> PhoneNumber.parse(text)
                        .orElseThrow(() -> Problem.inParameter("number", "must be a phone number")))
                .orElse(null);
    }
}
