package org.ringback.feature.pretrial;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Words;

/** The text of the email. */
final class PretrialReport {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm zzz", Locale.US);

    private PretrialReport() {}

    /**
     * @param here the orders in force with the incident's own number or address
     * @param named those that name someone of the arrested person's name
     */
    static String of(
            Incident incident, Arrest arrest, List<PriorIncident> here, List<PriorIncident> named, ZoneId zone) {
        DateTimeFormatter time = TIME.withZone(zone);
        List<String> lines = new ArrayList<>(List.of(
                "Arrested: " + arrest.name() + ", " + time.format(arrest.at()),
                "Incident: " + incident.number() + " (" + incident.id() + "), "
                        + incident.response().describe(),
                "Address: " + requireNonNullElse(incident.address(), "not known"),
                "",
                "INCIDENT REPORT",
                time.format(incident.openedAt()) + "  " + incident.headedText()));
        incident.supplements()
                .forEach(it -> lines.add(
                        time.format(it.at()) + "  " + it.text() + (it.by() == null ? "" : " (" + it.by() + ")")));
        lines.addAll(List.of("", "ORDERS IN FORCE"));
        here.forEach(order -> lines.add(describe(order, time) + " It has this incident's address or number."));
        // A namesake's order may be among these, so the protected person is left out.
        named.stream()
                .filter(order -> !here.contains(order))
                .forEach(order -> lines.add(describe(order.withParties(List.of()), time)
                        + " Only the name matches, so it may be another person's."));
        lines.add(
                here.isEmpty() && named.isEmpty()
                        ? "None was found among those that the centre has imported."
                        : "These are from the centre's imported list. The court holds the orders and affidavits themselves.");
        return String.join("\n", lines) + "\n";
    }

    private static String describe(PriorIncident order, DateTimeFormatter time) {
        return order.id() + (order.description() == null ? "" : " (" + order.description() + ")") + ", from "
                + time.format(order.at())
                + (order.until() == null ? " with no end" : " until " + time.format(order.until())) + "."
                + order.parties().stream()
                        .map(party -> " " + party.role() + ": " + Words.sentence(party.name()))
                        .collect(joining());
    }
}
