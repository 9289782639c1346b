package org.ringback.feature.export;

import static org.ringback.http.access.Permission.SUPERVISE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.ringback.common.Secrets;
import org.ringback.common.signing.CentreKey;
import org.ringback.common.signing.SigningKey;
import org.ringback.core.id.CallId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.Restriction;
import org.ringback.feature.Services;
import org.ringback.feature.export.data.RecordData;
import org.ringback.feature.policy.PolicyHistory;
import org.ringback.feature.recording.ClipResponse;
import org.ringback.feature.recording.Recordings;
import org.ringback.http.Problem;
import org.ringback.http.Request;
import org.ringback.http.Routes;
import org.ringback.http.access.Audit;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.SqlArchive;

/** Exports. Nothing leaves until the audit log has who took it, and why. */
public final class ExportRoutes {

    private static final String ZIP = "application/zip";

    /** It must fit in a request line, even where each character takes nine bytes. */
    private static final int LONGEST_REASON = 300;

    /** The console shows a preview in a frame. The page brings its own styles, and nothing else. */
    private static final String PAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'self'";

    private final Sources sources;
    private final Exports exports;
    private final Audit audit;

    /**
     * @param name that of its ZIP file
     * @param withheld as the copy's own page lists it
     */
    record PublicCopyView(String id, String name, List<String> withheld, List<RecordData.Attachment> attachments) {}

    private ExportRoutes(Sources sources, Exports exports, Audit audit) {
        this.sources = sources;
        this.exports = exports;
        this.audit = audit;
    }

    public static void mount(
            Services services, Recordings recordings, PolicyHistory policies, CentreKey key, Path data) {
        Routes routes = services.routes();
        SqlArchive archive = services.store().archive();
        Sources sources = new Sources(archive, recordings, policies, routes.seals(), services.engine()::policy, key);
        Exports exports = services.teardown().add(new Exports(sources, data.resolve(DataFolder.EXPORTS)));
        ExportRoutes self = new ExportRoutes(sources, exports, services.audit());
        self.mountOn(routes, "/incidents/:id", id -> StoredCase.of(archive, new IncidentId(id)));
        self.mountOn(routes, "/calls/:id", id -> StoredCase.of(archive, new CallId(id)));
        routes.get("/public-copies/:id/files/:name", SUPERVISE, "A page or recording of a preview, as it will go.")
                .unlogged()
                .handles("application/octet-stream", self::showFile);
        routes.get("/public-copies/:id/copy.zip", SUPERVISE, "The copy that was previewed, signed.")
                .unlogged()
                .handles(ZIP, self::sendPublicCopy);
    }

    private void mountOn(Routes routes, String owner, Function<String, StoredCase> find) {
        routes.get(owner + "/record.zip", SUPERVISE, "Its whole record, as one signed file.")
                .query("reason")
                .unlogged()
                .handles(ZIP, request -> sendRecord(request, find));
        routes.post(owner + "/public-copies", SUPERVISE, "Makes a preview of a copy for the public.")
                .body("reason", "withhold", "words", "silence", "leaveOut")
                .unlogged()
                .gives(PublicCopyView.class, request -> preview(request, find));
    }

    private void sendRecord(Request request, Function<String, StoredCase> find) {
        String id = request.id();
        String by = request.by();
        String reason = reason(request);
        Download download = new Download(request.context());
        download.failIf(exports.start(() -> {
            try (Export export = exports.prepare(find.apply(id), by, reason, null)) {
                audit.record(by, "record.export", export.subject() + ": " + reason)
                        .join();
                return send(export, by, download);
            }
        }));
    }

    /** A person must give one. A program's token has a name that says what it is for. */
    private static String reason(Request request) {
        // Whoever is let in with no cookie has no session.
        boolean byToken = request.context().request().getHeader("Cookie") == null;
        String reason = request.parameter("reason").orElse("").strip();
        if (reason.length() > LONGEST_REASON || (reason.isEmpty() && !byToken)) {
            throw Problem.inParameter("reason", "must be given, in up to " + LONGEST_REASON + " characters");
        }
        return reason.isEmpty() ? "Fetched with an API token, which gave no reason." : reason;
    }

    private CompletableFuture<PublicCopyView> preview(Request request, Function<String, StoredCase> find) {
        String id = request.id();
        String by = request.by();
        String reason = request.body().text("reason", LONGEST_REASON);
        Withholding withholding = Withholding.of(request.body());
        return exports.start(() -> {
            StoredCase stored = find.apply(id);
            Map<IncidentId, Restriction> seals = sources.seals().all();
            Export export = exports.prepare(stored, by, reason, withholding);
            String account = export.subject() + ": " + reason + " (" + withholding.summary() + ")";
            Exports.Preview preview = new Exports.Preview(Secrets.fresh(), by, account, seals, export);
            exports.keep(preview);
            audit.record(by, "record.preview", account).join();
            return new PublicCopyView(preview.id(), export.name(), export.withheld(), export.attachments());
        });
    }

    private void showFile(Request request) {
        Export export = exports.preview(request.id(), request.by()).export();
        String name = request.context().pathParam("name");
        Export.Audio audio = export.audio().get(name);
        if (audio != null) {
            ClipResponse.send(
                    request,
                    name.replace(".wav", ""),
                    audit.record(request.by(), "recording.play", audio.id()).thenApply(logged -> audio.clip()));
            return;
        }
        if (!export.pages().contains(name)) {
            throw new Problem(404, "The copy has no such page or recording.");
        }
        String type = name.endsWith(".html") ? "text/html; charset=utf-8" : "application/json";
        Download download = new Download(request.context());
        download.failIf(exports.start(() -> {
            OutputStream out = download.begin(Map.of("Content-Type", type, "Content-Security-Policy", PAGE_POLICY));
            Files.copy(export.folder().resolve(name), out);
            out.close();
            return name;
        }));
    }

    private void sendPublicCopy(Request request) {
        Exports.Preview preview = exports.preview(request.id(), request.by());
        Download download = new Download(request.context());
        download.failIf(exports.start(() -> {
            audit.record(preview.by(), "record.public-copy", preview.account()).join();
            return send(preview.export(), preview.by(), download);
        }));
    }

    /** The log gets what stands for the file, so that the centre can later say whether one is its own. */
    private Export send(Export export, String by, Download download) throws IOException {
        SigningKey key = sources.key().get();
        export.writeTo(
                download.begin(Map.of(
                        "Content-Type", ZIP, "Content-Disposition", "attachment; filename=\"" + export.name() + "\"")),
                key,
                digest -> audit.record(
                                by, "record.signed", export.subject() + ": " + export.name() + ", SHA256SUMS " + digest)
                        .join());
        return export;
    }
}
