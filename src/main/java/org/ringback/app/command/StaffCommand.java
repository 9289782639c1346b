package org.ringback.app.command;

import static java.util.Objects.requireNonNullElse;

import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.Words;
import org.ringback.core.service.Erlang;
import org.ringback.core.service.Traffic;
import org.ringback.core.service.Unworkable;
import org.ringback.engine.Failure;
import org.ringback.http.Json;
import picocli.CommandLine;

@CommandLine.Command(
        name = "staff",
        sortOptions = false,
        description =
                "Works out how well a number of call takers would answer: Erlang C, or Erlang A given a patience.")
public final class StaffCommand implements Runnable {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    @CommandLine.Option(names = "--calls-per-hour", paramLabel = "N", required = true, description = "Calls offered.")
    private double callsPerHour;

    @CommandLine.Option(
            names = "--handle-seconds",
            paramLabel = "S",
            required = true,
            description = "The mean time that a call takes, with its wrap-up.")
    private double handleSeconds;

    @CommandLine.Option(
            names = "--takers",
            paramLabel = "N",
            description = "Call takers. Without it, the fewest who meet the goal.")
    private @Nullable Integer takers;

    @CommandLine.Option(
            names = "--within",
            paramLabel = "S",
            defaultValue = "10",
            description = "The target's answer time. Default: ${DEFAULT-VALUE}.")
    private double within;

    @CommandLine.Option(
            names = "--goal",
            paramLabel = "FRACTION",
            defaultValue = "0.9",
            description = "The share to answer in that time. Default: ${DEFAULT-VALUE}.")
    private double goal;

    @CommandLine.Option(
            names = "--patience-seconds",
            paramLabel = "S",
            description = "The mean time that a caller waits before hanging up.")
    private @Nullable Double patienceSeconds;

    @CommandLine.Option(names = "--json", description = "Print the figures as fractions, in JSON.")
    private boolean json;

    private record Figures(
            double serviceLevel,
            double waitProbability,
            double abandonProbability,
            double occupancy,
            int takers,
            int takersNeeded) {}

    @Override
    public void run() {
        try {
            Traffic traffic = new Traffic(callsPerHour, handleSeconds, patienceSeconds);
            int needed = Erlang.takersNeeded(traffic, goal, within);
            int staffed = requireNonNullElse(takers, needed);
            Erlang.Service service = Erlang.service(traffic, staffed, within);
            Figures figures = new Figures(
                    service.serviceLevel(),
                    service.waitProbability(),
                    service.abandonProbability(),
                    service.occupancy(),
                    staffed,
                    needed);
            spec.commandLine().getOut().println(json ? Json.write(figures) : inWords(traffic, figures));
        } catch (Unworkable unfit) {
            throw new Failure(String.valueOf(unfit.getMessage()));
        }
    }

    private String inWords(Traffic traffic, Figures figures) {
        return String.format(
                Locale.US,
                """
                Erlang %s: %,.2f erlangs offered to %s
                %6.1f%%  of all calls are answered within %s s
                %6.1f%%  find every call taker busy
                %6.1f%%  hang up before an answer
                %6.1f%%  of a call taker's time is spent on calls
                Answering %s%% in time takes %s.""",
                patienceSeconds == null ? "C" : "A",
                traffic.erlangs(),
                Words.count(figures.takers(), "call taker"),
                // Rounded down, so that a figure under the goal never reads as the goal.
                Math.floor(1000 * figures.serviceLevel()) / 10,
                plain(within),
                100 * figures.waitProbability(),
                100 * figures.abandonProbability(),
                100 * figures.occupancy(),
                plain(100 * goal),
                Words.count(figures.takersNeeded(), "call taker"));
    }

    private static String plain(double number) {
        return new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.US)).format(number);
    }
}
