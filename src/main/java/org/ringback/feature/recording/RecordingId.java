package org.ringback.feature.recording;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names a recording: the id of its call or callback. */
public record RecordingId(String value) {
    /** What the switch's ids are made of. Nothing else may become part of a path. */
    private static final Pattern FORM = Pattern.compile("[A-Za-z0-9][\\w.-]{0,199}");

    private static final Pattern CALLBACK = Pattern.compile("cb-([A-Za-z0-9].*)-\\d+");

    public RecordingId {
        if (!FORM.matcher(value).matches()) {
            throw new IllegalArgumentException("Not the id of a call or a callback");
        }
    }

    public static Optional<RecordingId> parse(String text) {
        return Optional.of(text).filter(FORM.asMatchPredicate()).map(RecordingId::new);
    }

    /** For a callback, the recording of the call that it follows up. For a call, its own. */
    public RecordingId call() {
        Matcher callback = CALLBACK.matcher(value);
        return callback.matches() ? new RecordingId(callback.group(1)) : this;
    }

    @Override
    public String toString() {
        return value;
    }
}
