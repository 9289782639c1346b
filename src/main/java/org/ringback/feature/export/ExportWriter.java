package org.ringback.feature.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Refusal;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.scene.SceneLink;
import org.ringback.core.policy.Policy;
import org.ringback.feature.export.data.CaseReader;
import org.ringback.feature.export.data.PoliciesCited;
import org.ringback.feature.export.data.RecordData;
import org.ringback.feature.export.report.Report;
import org.ringback.feature.export.withhold.Category;
import org.ringback.feature.export.withhold.Redactor;
import org.ringback.feature.export.zip.SignedZip;
import org.ringback.http.Json;

/** Writes one case's data and report into a folder, with only a few of its calls in memory at a time. */
final class ExportWriter {

    private static final DateTimeFormatter ARRIVAL = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private final Sources sources;
    private final StoredCase stored;
    private final Path folder;
    private final Withholding withholding;
    private final Policy policy;
    private final Redactor redactor;
    private final Attachments attachments;
    private final Set<CallId> leftOut = new HashSet<>();
    private int calls;

    /** @param withholding null for the whole record */
    ExportWriter(Sources sources, StoredCase stored, Path folder, @Nullable Withholding withholding) {
        this.sources = sources;
        this.stored = stored;
        this.folder = folder;
        this.withholding = requireNonNullElse(withholding, Withholding.NOTHING);
        this.policy = sources.policy().get();
        this.redactor = withholding == null
                ? Redactor.forWholeRecord(policy)
                : Redactor.forPublic(withholding.categories(), withholding.words(), policy);
        this.attachments = new Attachments(sources, folder, withholding != null, this.withholding);
    }

    Export write(String by, String reason) throws IOException {
        Optional<Incident> incident = stored.incident();
        boolean sealed =
                incident.map(it -> sources.seals().covers(it.id())).orElseGet(() -> isSealed(stored.firstCall()));
        if (redactor.isForPublic()) {
            Refusal.unless(!sealed, "A sealed record never goes in a copy for the public.");
            survey();
        }
        String title = incident.map(it -> "Incident " + it.number() + " of "
                        + it.openedAt().atZone(policy.timeZone()).getYear())
                .orElseGet(() -> "Call of "
                        + ARRIVAL.format(stored.firstCall().arrivedAt().atZone(policy.timeZone())));
        RecordData.About about = new RecordData.About(
                RecordData.FORMAT,
                title,
                redactor.isForPublic(),
                sealed,
                policy.agency().name(),
                policy.timeZone().getId(),
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                requireNonNull(redactor.name(by)),
                redactor.isForPublic() ? null : reason,
                sources.key().get().verifying().fingerprint());
        Path body = folder.resolve("body");
        List<String> withheld = writeDataAndBody(about, body);
        writePages(about, body, withheld);
        String name = (redactor.isForPublic() ? "public-copy-" : "record-")
                + title.toLowerCase(Locale.ROOT).replace(":", "").replace(' ', '-') + ".zip";
        return new Export(stored.id(), name, about, folder, attachments.all, attachments.audio, withheld);
    }

    /** The first pass over a public copy, for all that its text must not show. */
    private void survey() throws IOException {
        stored.incident().ifPresent(redactor::learn);
        stored.forEachCall((call, callbacks) -> {
            Refusal.unless(
                    !call.isLive() && callbacks.stream().noneMatch(it -> it.state() == Callback.State.DIALLING),
                    "A call or callback of this record is still going on. Make the copy once it has ended.");
            boolean otherParty =
                    call.isBystander() && stored.incident().isPresent() && redactor.withholds(Category.PARTIES);
            if (otherParty || isSealed(call)) {
                leftOut.add(call.id());
            }
            redactor.learn(call, callbacks, leftOut.contains(call.id()));
        });
    }

    /** R4: a call that has gone to a scene is still under the seal of the incident that it opened. */
    private boolean isSealed(Call call) {
        SceneLink scene = call.link().scene();
        return Stream.of(call.incidentId(), scene == null ? null : scene.former())
                .anyMatch(id -> id != null && sources.seals().covers(id));
    }

    /** Gives what was withheld. */
    private List<String> writeDataAndBody(RecordData.About about, Path body) throws IOException {
        PoliciesCited policies = new PoliciesCited(sources.policies().periods().join());
        CaseReader reader = new CaseReader(redactor, policies, sources.seals(), policy.timeZone());
        try (Writer html = writer(body);
                JsonGenerator json = Json.MAPPER
                        .createGenerator(writer(folder.resolve(SignedZip.DATA)))
                        .useDefaultPrettyPrinter()) {
            Report report = new Report(about, html);
            json.writeStartObject();
            json.writeObjectField("about", about);
            if (stored.incident().isPresent()) {
                RecordData.Incident incident = reader.incident(stored.incident().get(), leftOut.isEmpty());
                json.writeObjectField("incident", incident);
                report.incident(incident);
            }
            json.writeArrayFieldStart("calls");
            stored.forEachCall((call, callbacks) -> {
                if (!leftOut.contains(call.id())) {
                    RecordData.Call data = read(reader, call, callbacks);
                    json.writeObject(data);
                    report.call(data);
                }
            });
            json.writeEndArray();
            attachments.addPolicies(policies.digests());
            withholding.requireToFit(attachments.all);
            List<String> withheld = about.forPublic() ? withholding.describe(attachments.all) : List.of();
            json.writeObjectField("attachments", attachments.all);
            json.writeObjectField("withheld", withheld);
            json.writeEndObject();
            report.foot(attachments.all);
            return withheld;
        }
    }

    private RecordData.Call read(CaseReader reader, Call call, List<Callback> callbacks) throws IOException {
        calls++;
        if (redactor.isForPublic()) {
            // Someone may have added to it since the first pass.
            redactor.learn(call, callbacks, false);
        }
        attachments.addRecordings(calls, call, callbacks, reader.tonesGiveAway(call));
        return reader.call(
                "Call " + calls, call, callbacks, attachments.addPictures(calls, call), attachments.legalHoldOn(call));
    }

    private void writePages(RecordData.About about, Path body, List<String> withheld) throws IOException {
        try (Writer html = writer(folder.resolve(Report.FILE));
                Reader rest = Files.newBufferedReader(body)) {
            new Report(about, html).head(calls, attachments.all);
            rest.transferTo(html);
        }
        Files.delete(body);
        if (about.forPublic()) {
            try (Writer html = writer(folder.resolve(Report.WITHHELD_FILE))) {
                new Report(about, html).withheld(withheld);
            }
        }
    }

    /** Unlike that of {@link Files}, it does not fail on half of a surrogate pair, which a caller can send. */
    private static Writer writer(Path file) throws IOException {
        return new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(file), UTF_8));
    }
}
