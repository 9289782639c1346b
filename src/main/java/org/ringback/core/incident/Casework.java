package org.ringback.core.incident;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.model.incident.RecodeReason;
import org.ringback.core.model.incident.Response;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Finding;
import org.ringback.core.policy.Words;
import org.ringback.core.turn.Turn;

/** H6 and H9: the final code, and arrests. Both may come after an incident is closed. */
public final class Casework {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm zzz", Locale.US);

    private Casework() {}

    /** H6. */
    static void requireGround(Turn turn, Incident incident, @Nullable String code, @Nullable RecodeReason reason) {
        if (code != null && turn.isDomestic(incident) && !turn.policy.history().covers(code)) {
            Refusal.unless(
                    reason == RecodeReason.NO_DOMESTIC_RELATIONSHIP,
                    (reason == RecodeReason.NO_ASSAULT ? "An incident is domestic with or without an assault. " : "")
                            + "It can be recoded as not domestic only with the reason that there is no domestic relationship.");
        }
    }

    static void recode(Turn turn, Incident incident, IncidentCommand.Recode command) {
        Refusal.unless(
                !incident.response().typeCode().equals(command.typeCode()),
                "Its type is " + command.typeCode() + " already.");
        requireGround(turn, incident, command.typeCode(), command.reason());
        boolean away = turn.isDomestic(incident) && !turn.policy.history().covers(command.typeCode());
        String why = (away ? " There is no domestic relationship." : "")
                + (command.note() == null ? "" : " " + Words.sentence(command.note()));
        IncidentActions.settle(turn, recoded(turn, incident, command.typeCode(), why, command.by()));
    }

    /** A closed incident keeps the response that it had, under its final code. */
    public static Incident recoded(Turn turn, Incident incident, String code, String why, String by) {
        Overrides given = incident.overrides().withTypeCode(code);
        Finding finding = Code.RECODED.of(code, why);
        turn.callsOf(incident).forEach(call -> turn.note(call, finding, by));
        Response response = incident.isOpen()
                ? IncidentRules.response(turn, incident.withOverrides(given))
                : incident.response().withTypeCode(code);
        return incident.withOverrides(given).updated(turn.now, response, List.of(finding.text()), by);
    }

    static void arrest(Turn turn, Incident incident, IncidentCommand.RecordArrest command) {
        Instant at = requireNonNullElse(command.at(), turn.now);
        Refusal.unless(!at.isAfter(turn.now.plusSeconds(60)), "The time of the arrest is in the future.");
        Refusal.unless(
                incident.arrests().stream().noneMatch(it -> it.name().equalsIgnoreCase(command.name())),
                "That arrest is on record already.");
        Arrest arrest = new Arrest(
                incident.arrests().size() + 1,
                command.name(),
                at,
                at.plus(turn.policy.pretrial().within()),
                null,
                null);
        DateTimeFormatter time = TIME.withZone(turn.policy.timeZone());
        IncidentActions.tell(
                turn,
                incident.having(arrest),
                Code.ARRESTED.of(Words.sentence(arrest.name()), time.format(at), time.format(arrest.dueAt())),
                command.by());
    }

    static void confirm(Turn turn, Incident incident, IncidentCommand.ConfirmPretrial command) {
        Arrest arrest = incident.arrests().stream()
                .filter(it -> it.number() == command.arrest() && it.isOwed())
                .findFirst()
                .orElseThrow(() -> Refusal.conflict("No report is owed for arrest " + command.arrest() + "."));
        IncidentActions.tell(
                turn,
                incident.having(arrest.withSentAt(turn.now).withSentHow(command.how())),
                (arrest.isLate(turn.now) ? Code.PRETRIAL_SENT_LATE : Code.PRETRIAL_SENT)
                        .of(arrest.name(), Words.sentence(command.how())),
                command.by());
    }
}
