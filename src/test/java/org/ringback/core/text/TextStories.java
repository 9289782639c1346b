package org.ringback.core.text;

import java.util.List;
import org.ringback.core.Story;
import org.ringback.core.id.CallId;
import org.ringback.core.id.PositionId;
import org.ringback.core.id.TextSessionId;
import org.ringback.core.location.LocationEvent;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.DialogKey;
import org.ringback.core.model.conversation.Carrier;
import org.ringback.core.model.conversation.Transcript;
import org.ringback.core.turn.Effect;

/** The steps of a story about text. */
abstract class TextStories {
    static final DialogKey DIALOG = new DialogKey("dialog", false);

    Story story = new Story();
    TextSessionId session;
    private int count;

    /** A conversation arrives, with no location in its INVITE, and its first message follows. */
    Story texts(String words) {
        session = new TextSessionId("s" + ++count);
        story.id = CallId.ofText(session);
        story.happens(new TextEvent.Arrived(
                        session, Carrier.MSRP, Story.number(Story.NUMBER), new DialogKey("d" + count, false)))
                .happens(new LocationEvent.InviteRead(story.id, null));
        return words.isEmpty() ? story : says(words);
    }

    Story says(String words) {
        return story.happens(new TextEvent.ToKeep(new TextEvent.Message(session, words)));
    }

    TextEvent.Standalone message(String id, String words) {
        return new TextEvent.Standalone(
                new TextSessionId(id), Carrier.MESSAGE, Story.number(Story.NUMBER), "sip:gateway", null, words);
    }

    Story sendsMessage(String id, String words) {
        story.happens(new TextEvent.ToKeep(message(id, words)));
        story.id = story.stored.records().calls().stream()
                .filter(Call::isText)
                .reduce((older, newer) -> newer)
                .orElseThrow()
                .id();
        return story;
    }

    /** A voice call is answered, with real-time text beside it. */
    Story callsWithRealTimeText() {
        session = new TextSessionId("s" + ++count);
        return story.ringsWith(null, false).answeredAt("2").happens(joined());
    }

    TextEvent.Joined joined() {
        return new TextEvent.Joined(session, Carrier.RTT, Story.number(Story.NUMBER), DIALOG);
    }

    Story types(String keys) {
        return story.happens(new TextEvent.Keys(session, keys));
    }

    Story take(String position) {
        return story.command(new TextCommand.Take("Lee", story.id, new PositionId(position)));
    }

    Story write(String line) {
        return story.command(new TextCommand.Write("Lee", story.id, line));
    }

    Story end() {
        return story.command(new TextCommand.End("Lee", story.id));
    }

    Story providerEnds(String fault) {
        return story.happens(new TextEvent.Ended(session, fault));
    }

    List<String> lines() {
        return story.call().transcript().lines().stream()
                .map(Transcript.Line::text)
                .toList();
    }

    List<Effect.SendText> sent() {
        return story.all(Effect.SendText.class);
    }
}
