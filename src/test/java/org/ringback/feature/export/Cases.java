package org.ringback.feature.export;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.ringback.app.Storage;
import org.ringback.core.Story;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.Fix;
import org.ringback.core.cards.CardCommand;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.incident.IncidentCommand;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.callback.Result;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.history.Notice;
import org.ringback.core.model.incident.Overrides;
import org.ringback.core.scene.SceneCommand;
import org.ringback.core.text.TextCommand;
import org.ringback.core.text.TextEvent;
import org.ringback.core.tty.TtyEvent;
import org.ringback.engine.Health;
import org.ringback.http.LoneServer;
import org.ringback.storage.sql.DatabaseSettings;

/** Cases that the rules have played out, in a data folder, with recordings beside it. */
public final class Cases {

    public static final String NUMBER = "7195550163";
    public static final int SECONDS = 4;

    private final Story story = new Story();

    /**
     * A domestic call that was cut off and rung back. Its caller is named and placed in every way that people write.
     */
    public final CallId domestic;

    /** Its caller typed their name on a TTY. */
    final CallId tty;

    /** Its caller typed their name in real-time text, and the call taker cut in halfway. */
    final CallId rtt;

    /** Its recording is gone, and its callback's is there. */
    final CallId expired;

    final IncidentId scene = new IncidentId("crash");
    final List<CallId> bystanders = new ArrayList<>();

    public Cases() {
        domestic = domestic();
        story.notices = List.of();
        story.file(
                "7195550171",
                Story.line("RESD")
                        .withCivic(new Civic("9", "FIR CT", null, null, null))
                        .withName("YOLANDA PRZYBYL"));
        tty = story.rings("7195550171").answeredAt("2").id;
        story.happens(new TtyEvent.Typed(tty, "THIS IS YOLANDA GA"))
                .takerOpens("459")
                .takerLeaves();
        rtt = realTimeText();
        story.file("7195550172", Story.line("RESD").withCivic(new Civic("3", "ASH CT", null, null, null)));
        expired = story.rings("7195550172").answeredAt("2").speaks().after(2).callerLeaves().id;
        story.takerPicksUp().dialEnds(Result.ANSWERED).legEnds();
        scene();
    }

    private CallId domestic() {
        story.notices = List.of(new Notice(
                "n1",
                Notice.Kind.HAZARD,
                "Pit bull loose. Shotgun in the shed",
                "at this address",
                story.now,
                "Ana",
                null,
                false));
        story.withHistoryAt("4172 Quarrystone Lane, Apt 7C, Vexley")
                .file(
                        NUMBER,
                        Story.line("RESD")
                                .withName("OKONKWO, MARISOL")
                                .withComment("Insulin in the fridge")
                                .withFix(new Fix(38.912345, -104.754321, 20.0, null))
                                .withCivic(new Civic("4172", "QUARRYSTONE LN", "APT 7C", "VEXLEY", "CO")))
                .rings(NUMBER)
                .after(2)
                .answeredAt("2")
                .speaks();
        answer("name", "Zuzu");
        answer("name", "Marisól Okonkwo");
        answer("suspect", "her ex, Thaddeus Brandt");
        answer("address", "behind the Gristmill");
        answer("address", "4172 Quarrystone Lane");
        answer("recordsCheck", "Two stalking reports in 2024");
        story.after(3)
                .callerLeaves()
                .approve()
                .takerPicksUp()
                .dialEnds(Result.ANSWERED)
                .legEnds();
        IncidentId id = story.incident().id();
        Stream.of(
                        "MARISOL's lip is cut. Marisal (goes by Zuzu) is at 4172 quarrystone ln apt 7C, by the gristmill.",
                        "Ring (719) 555-0163 or 555 0163, or write to marisolokonkwo@example.org. It ends in 0163.",
                        "Brandt left for 88 Tamarack Ave; his cell is 719.555.0188. Her brother Ignatius is there.",
                        "She has a protection order against him.",
                        "Knife seen. <script>alert(1)</script> & more")
                .forEach(note -> story.command(new IncidentCommand.AddSupplement("Lee", id, note)));
        return story.close().id;
    }

    private void answer(String question, String text) {
        story.command(new CardCommand.AnswerCard("Lee", story.id, new CardCommand.CardAnswer(question, null, text)));
    }

    private CallId realTimeText() {
        TextSessionId session = new TextSessionId("s7195550173");
        story.id = CallId.ofText(session);
        story.happens(new TextEvent.Arrived(
                        session, Carrier.RTT, Story.number("7195550173"), new DialogKey("d", false)))
                .happens(new LocationEvent.InviteRead(story.id, null))
                .command(new TextCommand.Take("Lee", story.id, new PositionId("2")))
                .happens(new TextEvent.Keys(session, "he has a gub\bn. I am Wilh"))
                .command(new TextCommand.Write("Lee", story.id, "Are you safe?"))
                .happens(new TextEvent.Keys(session, "elmina"))
                .command(new TextCommand.End("Lee", story.id));
        answer("name", "Wilhelmina Oduya");
        return story.id;
    }

    private void scene() {
        story.bothBusy();
        for (String number : List.of("7195550181", "7195550182", "7195550183")) {
            story.file(
                    number,
                    Story.mobile("WPH2", number, 20)
                            .withName("WITNESS" + "XYZ".charAt(bystanders.size()))
                            .withFix(new Fix(37.5, -103.5, 20.0, null)));
            bystanders.add(story.abandoned(number).id);
        }
        story.command(new IncidentCommand.Open("Lee", scene, "Two cars.", Overrides.NONE.withTypeCode("CRASH"), null));
        story.command(new SceneCommand.Confirm(
                "Lee", story.centre.scenes(story.now).get(0).id(), scene));
        answer("happening", "A purple van rolled over");
        story.command(new SceneCommand.DeclineRest(
                "Lee", story.centre.scenes(story.now).get(0).id(), "Officers are there"));
    }

    public IncidentId incidentOf(CallId call) {
        return story.stored.records().call(call).incidentId();
    }

    /** No sample is zero, so that silence can be told. */
    public static byte[] wav(int seconds) throws IOException {
        byte[] samples = new byte[seconds * 16_000];
        for (int at = 0; at < samples.length; at++) {
            samples[at] = (byte) (1 + at % 100);
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        AudioSystem.write(
                new AudioInputStream(
                        new ByteArrayInputStream(samples),
                        new AudioFormat(8000, 16, 1, true, false),
                        samples.length / 2),
                AudioFileFormat.Type.WAVE,
                file);
        return file.toByteArray();
    }

    public LoneServer serveFrom(Path folder) throws IOException {
        try (Storage store = Storage.open(folder.resolve("data"), DatabaseSettings.EMBEDDED, new Health())) {
            store.journal().append(story.stored.records());
            store.journal().saved().join();
        }
        Path recordings = Files.createDirectories(folder.resolve("recordings"));
        for (Object id : List.of(domestic, CallbackId.of(domestic, 1), tty, CallbackId.of(expired, 1))) {
            Files.write(recordings.resolve(id + ".wav"), wav(SECONDS));
        }
        LoneServer server = new LoneServer(folder, "recording: {folder: recordings}");
        server.awaitDatabase();
        return server;
    }
}
