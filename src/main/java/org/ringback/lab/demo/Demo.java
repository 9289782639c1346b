package org.ringback.lab.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.ringback.app.ApiClient;
import org.ringback.common.FileTree;
import org.ringback.common.Teardown;
import org.ringback.core.service.period.Window;
import org.ringback.engine.Failure;
import org.ringback.engine.Threads;
import org.ringback.lab.Lab;
import org.ringback.lab.Parties;
import org.ringback.lab.TownData;
import org.ringback.lab.Wait;
import org.ringback.lab.cad.CadBoard;
import org.ringback.lab.history.InventedHistory;

/** Plays the scenarios through a lab of its own, and narrates each from the call's own timeline. */
public final class Demo implements AutoCloseable {
    /** Time to open the page, and to read one call before the next. */
    private static final Duration PACE = Duration.ofSeconds(4);

    private static final int WEEKS_OF_HISTORY = 5;
    private static final int CALLS_PER_DAY = 900;

    private final Teardown teardown = new Teardown();
    private final PrintWriter out;
    private final Consumer<String> progress;
    private volatile boolean keepFolder;
    private volatile boolean touring = true;

    public Demo(PrintWriter out, Consumer<String> progress) {
        this.out = out;
        this.progress = progress;
    }

    /** Whether every scenario ended as it should. Without {@code once}, it goes slowly and stops for a visitor. */
    public boolean play(boolean once) {
        Path folder = scratchFolder();
        keepFolder = true;
        Lab lab = teardown.add(new Lab(folder, progress));
        inventHistory(folder);
        TownData.store(folder);
        lab.start();
        keepFolder = false;
        Parties parties = teardown.add(new Parties(lab));
        DemoPanel panel = teardown.add(new DemoPanel(lab, parties, () -> touring));
        out.println("The console: " + panel.address());
        out.println("Its sign-in: " + DemoPanel.VISITOR + ", password " + panel.password() + ", position 1");
        out.println("The simulated CAD: http://" + lab.wiring().cad().web());
        out.println("The first address signs you in. Every caller is invented, and every call stays on this machine.");
        List<Scenario> scenarios = Scenarios.all();
        int played = 0;
        int right = 0;
        for (Scenario scenario : scenarios) {
            Wait.pause(once ? Duration.ZERO : PACE);
            if (!once && panel.isOpened()) {
                break;
            }
            out.printf("%n%d. %s%n", ++played, scenario.title());
            right += play(scenario, parties, lab.cad().board()) ? 1 : 0;
        }
        if (played > 0) {
            out.printf("%n%d of %d calls ended as they should.%n", right, played);
        }
        keepFolder = right < played;
        if (keepFolder) {
            progress.accept("The logs are kept in " + folder);
        }
        if (!once) {
            Threads.daemons("narrator")
                    .newThread(new Narrator(lab.api(), out)::follow)
                    .start();
            DemoPanel.prepareForVisitor(lab.api());
            touring = false;
        }
        return right == played;
    }

    /** Gives the reports something to show. */
    private void inventHistory(Path folder) {
        progress.accept("Inventing " + WEEKS_OF_HISTORY + " weeks of calls for the reports");
        ZoneId zone = ZoneId.systemDefault();
        Instant from = Window.ofDay(LocalDate.now(zone).minusWeeks(WEEKS_OF_HISTORY), zone)
                .from();
        InventedHistory.store(
                folder.resolve("data"),
                new Window(from, Instant.now().truncatedTo(ChronoUnit.SECONDS)),
                zone,
                CALLS_PER_DAY);
    }

    private boolean play(Scenario scenario, Parties parties, CadBoard cad) {
        try {
            scenario.script().accept(parties, parties.enrol(scenario.subscriber()));
            JsonNode call = parties.call(scenario.subscriber().key(), "the call", any -> true);
            call.path("timeline").forEach(decision -> out.println(Narrator.line(decision)));
            boolean tty = !call.path("tty").isEmpty();
            call.path(tty ? "tty" : "texts")
                    .forEach(line -> out.println(
                            (tty ? "   TTY " : "   Text ") + line.path("from").asText() + ": "
                                    + line.path("text").asText()));
            String summary = summary(parties.api(), call);
            if (!summary.equals(scenario.expected())) {
                throw new Failure("it ended as \"" + summary + "\", not \"" + scenario.expected() + "\"");
            }
            if (call.has("incidentId")) {
                out.println("   CAD "
                        + CadCheck.arrival(
                                parties.api(), cad, call.path("incidentId").asText()));
            }
            return true;
        } catch (Failure wrong) {
            out.println("   WRONG: " + wrong.getMessage());
            parties.hangUpAll();
            return false;
        }
    }

    private static String summary(ApiClient api, JsonNode call) {
        StringJoiner summary = new StringJoiner("; ")
                .add(call.at("/caller/source").asText() + ", "
                        + call.path("outcome").asText());
        if (call.has("incidentId")) {
            String id = call.path("incidentId").asText();
            JsonNode incident = api.get("/incidents/" + id);
            summary.add("%s, priority %s, contact %s, %s officers"
                    .formatted(
                            incident.path("typeCode").asText(),
                            incident.path("priority"),
                            incident.path("contact").asText(),
                            incident.path("officers")));
            api.list("/callbacks?incidentId=" + id)
                    .forEach(callback ->
                            summary.add(("callback " + callback.path("state").asText() + " "
                                            + callback.path("result").asText())
                                    .strip()));
        }
        return summary.toString();
    }

    private Path scratchFolder() {
        try {
            Path folder = Files.createTempDirectory("ringback-demo-");
            teardown.add(() -> {
                if (!keepFolder) {
                    FileTree.delete(folder);
                }
            });
            return folder;
        } catch (IOException fault) {
            throw new Failure("Cannot create a folder for the demo", fault);
        }
    }

    @Override
    public void close() {
        teardown.close();
    }
}
