package org.ringback.feature.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.TemporarilyUnavailable;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.conversation.TextEntry;
import org.ringback.feature.export.data.PoliciesCited;
import org.ringback.feature.export.data.RecordData;
import org.ringback.feature.export.report.Report;
import org.ringback.feature.recording.RecordingId;
import org.ringback.feature.recording.Recordings;
import org.ringback.feature.recording.SilencedClip;
import org.ringback.feature.texts.Pictures;

/** Finds a case's recordings, pictures and policies, and says of each whether it is in the export. */
final class Attachments {

    /** The type is a stranger's word, so any other gets an ending that no program opens by itself. */
    private static final Map<String, String> ENDINGS =
            Map.of("image/jpeg", ".jpg", "image/png", ".png", "image/gif", ".gif", "image/webp", ".webp");

    final List<RecordData.Attachment> all = new ArrayList<>();

    /** By file name. They stay where they are until they are sent. */
    final Map<String, Export.Audio> audio = new LinkedHashMap<>();

    private final Sources sources;
    private final Path folder;
    private final boolean forPublic;
    private final Withholding withholding;

    Attachments(Sources sources, Path folder, boolean forPublic, Withholding withholding) {
        this.sources = sources;
        this.folder = folder;
        this.forPublic = forPublic;
        this.withholding = withholding;
    }

    /** @param tonesGiveAway its TTY tones spell something that is withheld */
    void addRecordings(int number, Call call, List<Callback> callbacks, boolean tonesGiveAway) {
        if (!call.isText()) {
            add("call-" + number + ".wav", "Call " + number, call.id().value(), call.answer() != null, tonesGiveAway);
        }
        for (Callback callback : callbacks) {
            add(
                    "call-" + number + "-callback-" + callback.attempt() + ".wav",
                    "Call " + number + ", callback " + callback.attempt(),
                    callback.id().value(),
                    callback.conversation() != null,
                    tonesGiveAway);
        }
    }

    /** @param expected somebody answered, so that a lack of audio needs explaining */
    private void add(String file, String of, String id, boolean expected, boolean tonesGiveAway) {
        String lack = "It was never made, or was deleted when its time was up.";
        try {
            Optional<RecordingId> named = RecordingId.parse(id);
            Optional<Recordings.Summary> found =
                    named.flatMap(it -> sources.recordings().find(it).join());
            Optional<Recordings.Clip> clip = found.filter(it -> !it.length().isZero())
                    .flatMap(any ->
                            sources.recordings().clip(named.orElseThrow(), null).join());
            if (clip.isPresent()) {
                include(file, of, new Export.Audio(id, clip.get()), tonesGiveAway);
                return;
            }
            lack = found.isPresent() ? "It is empty: no audio reached the switch." : lack;
        } catch (CompletionException fault) {
            if (!(fault.getCause() instanceof TemporarilyUnavailable away)) {
                throw fault;
            }
            lack = forPublic ? "It could not be read." : "It could not be read. " + away.getMessage();
        }
        if (expected) {
            all.add(new RecordData.Attachment(file, of, RecordData.Status.MISSING, null, lack));
        }
    }

    private void include(String file, String of, Export.Audio found, boolean tonesGiveAway) {
        long millis = found.clip().length().toMillis();
        if (tonesGiveAway || withholding.leaveOut().contains(file)) {
            String note = tonesGiveAway
                    ? "The whole recording, since its TTY tones may spell what is withheld."
                    : "The whole recording.";
            all.add(new RecordData.Attachment(file, of, RecordData.Status.WITHHELD, millis, note));
            return;
        }
        List<SilencedClip.Stretch> silence = withholding.silence().getOrDefault(file, List.of());
        String silenced = silence.stream()
                .sorted(Comparator.comparingLong(SilencedClip.Stretch::fromMillis))
                .map(it -> Report.offset(it.fromMillis()) + " to " + Report.offset(Math.min(millis, it.toMillis())))
                .collect(joining(", ", "Silenced from ", "."));
        String unfinished =
                found.clip().isFinal() ? null : "The switch had not finished it, so its end may be lacking.";
        all.add(new RecordData.Attachment(
                file, of, RecordData.Status.INCLUDED, millis, silence.isEmpty() ? unfinished : silenced));
        audio.put(file, new Export.Audio(found.id(), new SilencedClip(found.clip(), silence)));
    }

    /** Gives the file of each that is in the export, by its id. */
    Map<String, String> addPictures(int number, Call call) throws IOException {
        Map<String, String> files = new HashMap<>();
        List<TextEntry.Picture> pictures = call.transcript().entries().stream()
                .flatMap(entry -> Stream.ofNullable(entry.picture()))
                .toList();
        for (int at = 0; at < pictures.size(); at++) {
            TextEntry.Picture picture = pictures.get(at);
            String file = "call-" + number + "-file-" + (at + 1) + ENDINGS.getOrDefault(picture.mediaType(), ".bin");
            String of = "Call " + number + ", file " + (at + 1);
            if (forPublic) {
                all.add(new RecordData.Attachment(
                        file,
                        of,
                        RecordData.Status.WITHHELD,
                        null,
                        "A picture or other file, which cannot be searched for what is withheld."));
                continue;
            }
            Optional<Pictures.Stored> stored = sources.archive()
                    .read(handle -> Pictures.find(handle, call.id(), picture.id()))
                    .join();
            if (stored.isPresent()) {
                save(file, of, stored.get().content().getBytes(), "Sent as " + picture.mediaType() + ".");
                files.put(picture.id(), file);
            } else {
                all.add(new RecordData.Attachment(
                        file, of, RecordData.Status.MISSING, null, "A supervisor deleted it, or its time was up."));
            }
        }
        return files;
    }

    /** A policy lists the centre's own numbers, which may be the caller's, so no public copy has one. */
    void addPolicies(Set<String> digests) throws IOException {
        for (String digest : forPublic ? Set.<String>of() : digests) {
            String name = PoliciesCited.nameOf(digest);
            String file = "policy-" + name + ".yaml";
            Optional<String> settings = sources.policies().settings(digest).join();
            if (settings.isPresent()) {
                save(file, "Policy " + name, settings.get().getBytes(UTF_8), null);
            } else {
                all.add(new RecordData.Attachment(
                        file, "Policy " + name, RecordData.Status.MISSING, null, "The database lacks it."));
            }
        }
    }

    /** Null too if the folder cannot be read, which is said of each recording. */
    RecordData.@Nullable Hold legalHoldOn(Call call) {
        return RecordingId.parse(call.id().value())
                .flatMap(id -> sources.recordings()
                        .holdOn(id)
                        .exceptionally(unreadable -> Optional.empty())
                        .join())
                .map(hold -> new RecordData.Hold(hold.at(), hold.by(), hold.reason()))
                .orElse(null);
    }

    private void save(String file, String of, byte[] content, @Nullable String note) throws IOException {
        Files.write(folder.resolve(file), content);
        all.add(new RecordData.Attachment(file, of, RecordData.Status.INCLUDED, null, note));
    }
}
