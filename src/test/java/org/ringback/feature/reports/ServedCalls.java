package org.ringback.feature.reports;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ringback.core.Story;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.conference.ConferenceCommand;
import org.ringback.core.conference.ConferenceEvent;
import org.ringback.core.id.CallId;
import org.ringback.core.id.ThirdPartyId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Disposition;
import org.ringback.core.model.call.Transfer;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.Texts;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.model.conversation.Tty;
import org.ringback.core.turn.Effect;
import org.ringback.lab.Folders;

/** Ten calls on one morning, which have had each of the services that the monthly report counts. */
public final class ServedCalls {
    private final Path folder;
    private final List<Call> calls = new ArrayList<>();

    private ServedCalls(Path folder) {
        this.folder = folder;
    }

    public static Records at(Instant time, Path folder) {
        ServedCalls made = new ServedCalls(Folders.create(folder.resolve("story")));
        made.play();
        return new Records(
                IntStream.range(0, made.calls.size())
                        .mapToObj(at -> made.calls
                                .get(at)
                                .withId(new CallId("served-" + at))
                                .withArrivedAt(time))
                        .toList(),
                List.of(),
                List.of());
    }

    private void play() {
        calls.add(answered().callerLeaves().call());
        Story interpreted = answered();
        interpreted.happens(new ConferenceEvent.Ended(bringIn(interpreted, "Language line"), true));
        calls.add(interpreted
                .happens(new ConferenceEvent.Joined(bringIn(interpreted, "Language line")))
                .call());
        for (String name : List.of("Language line", "Elk County")) {
            Story failed = answered();
            calls.add(failed.happens(new ConferenceEvent.Ended(bringIn(failed, name), true))
                    .call());
        }
        calls.add(answered().dispose(Disposition.TRANSFERRED).call());
        Call plain = calls.get(0);
        calls.add(plain.withLocation(plain.location()
                .withTransfer(Transfer.announced(new TransferNotice("Elk County", null, List.of()), Instant.EPOCH))));
        calls.add(plain.withTexts(
                Texts.NONE.withTranscript(Transcript.EMPTY.addingKeys(Instant.EPOCH, Carrier.TTY, "HELP GA"))));
        calls.add(plain.withTty(Tty.UNUSED.withSent(1)));
        calls.add(plain.withTexts(Texts.NONE.withHeardAt(Instant.EPOCH).withTextBack(Texts.TextBack.SENT)));
        calls.add(new Story().withHistory().answered().after(9).callerLeaves().call());
    }

    private Story answered() {
        return Story.under(folder, """
                directory:
                  - {name: Language line, kind: interpreter, number: 719-555-0190}
                  - {name: Elk County, kind: centre, number: 719-555-0191}
                """).answered().speaks();
    }

    private static ThirdPartyId bringIn(Story story, String name) {
        return story.command(new ConferenceCommand.AddThirdParty("Lee", story.id, name, name.equals("Elk County")))
                .last(Effect.AddThirdParty.class)
                .thirdParty();
    }
}
