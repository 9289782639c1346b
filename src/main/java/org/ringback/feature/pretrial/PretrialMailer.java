package org.ringback.feature.pretrial;

import jakarta.mail.MessagingException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.ringback.core.centre.Centre;
import org.ringback.core.id.IncidentId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.model.Records;
import org.ringback.core.model.history.Found;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.Match;
import org.ringback.core.model.history.Matching;
import org.ringback.core.model.history.Party;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Arrest;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Words;
import org.ringback.engine.Engine;
import org.ringback.engine.Failure;
import org.ringback.engine.Health;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.ringback.engine.port.Archive;
import org.ringback.feature.history.HistoryStore;
import org.ringback.feature.mail.MailSettings;
import org.ringback.feature.mail.Smtp;
import org.ringback.http.access.Audit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * H9: emails each report that is owed, and tries until it has gone. The rules keep an incident in hand, and so in the
 * spool, for as long as one is owed, so this needs no queue of its own.
 */
final class PretrialMailer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PretrialMailer.class);
    private static final Duration RETRY_EVERY = Duration.ofSeconds(30);
    private static final String BY = "Ringback";

    private final ScheduledExecutorService thread = Threads.scheduler(ThreadName.PRETRIAL);
    private final MailSettings settings;
    private final Smtp smtp;
    private final Engine engine;
    private final HistoryStore history;
    private final Audit audit;
    private final Health.Part health;

    /** @throws Failure if the settings name a file that cannot be read */
    PretrialMailer(MailSettings settings, Engine engine, HistoryStore history, Audit audit, Health health) {
        this.settings = settings;
        this.smtp = new Smtp(settings, "pretrialMail");
        this.engine = engine;
        this.history = history;
        this.audit = audit;
        this.health = health.part("pretrial email");
        this.health.up("nothing is owed");
        thread.scheduleWithFixedDelay(this::sendOwed, 0, RETRY_EVERY.toSeconds(), TimeUnit.SECONDS);
    }

    void changed(Records records) {
        if (!thread.isShutdown() && records.incidents().stream().anyMatch(Incident::owesPretrialReport)) {
            thread.execute(this::sendOwed);
        }
    }

    private void sendOwed() {
        String problem = null;
        for (Incident incident : engine.read(Centre::records).join().incidents()) {
            for (Arrest arrest :
                    incident.arrests().stream().filter(Arrest::isOwed).toList()) {
                try {
                    send(incident, arrest);
                } catch (MessagingException | RuntimeException fault) {
                    LOG.debug("A report was not sent", fault);
                    problem = fault.getCause() instanceof Archive.Unavailable
                            ? "the orders cannot be read from the database"
                            : Failure.reason(fault);
                }
            }
        }
        if (problem == null) {
            health.up("nothing is owed");
        } else {
            health.down("A report has not gone, and is tried every " + Words.seconds(RETRY_EVERY) + ": " + problem);
        }
    }

    private void send(Incident incident, Arrest arrest) throws MessagingException {
        HistoryScope scope = HistoryScope.of(engine.policy(), Instant.now());
        List<String> name = Party.words(arrest.name());
        List<PriorIncident> named = name.size() < 2
                ? List.of()
                : history.named(name).join().stream()
                        .filter(prior -> prior.isInForce(scope.now()) && !prior.isSealed())
                        .toList();
        String text = PretrialReport.of(
                incident,
                arrest,
                ordersAt(incident, scope),
                named,
                engine.policy().timeZone());
        String to = String.join(", ", settings.to());
        audit.record(BY, "history.pretrial", incident.id() + " to " + to).join();
        smtp.send(incident.id() + " " + arrest.number(), "Arrest report for incident " + incident.id(), text);
        engine.execute(
                        new IncidentCommand.ConfirmPretrial(BY, incident.id(), arrest.number(), "by email to " + to),
                        centre -> true)
                .join();
    }

    /** A neighbour's order is none of the pretrial service's business. */
    private List<PriorIncident> ordersAt(Incident incident, HistoryScope scope) {
        HistoryQuery keys = incident.asPrior().keys();
        Found found = keys.equals(HistoryQuery.NOTHING)
                ? Found.NOTHING
                : history.find(keys, scope).join();
        Set<IncidentId> ids = Matching.of(keys, found, scope).stream()
                .filter(match -> match.order()
                        && !match.sealed()
                        && !match.past()
                        && (match.kind() == Match.Kind.NUMBER || match.kind() == Match.Kind.ADDRESS))
                .map(Match::incidentId)
                .collect(Collectors.toSet());
        return found.candidates().stream()
                .filter(prior -> ids.contains(prior.id()))
                .toList();
    }

    @Override
    public void close() {
        thread.shutdown();
    }
}
