package org.ringback.feature.recording;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A clip with every sample of some stretches set to zero. Its length is unchanged. */
public record SilencedClip(Recordings.Clip clip, List<Stretch> stretches) implements Recordings.Clip {

    /** From the clip's start. */
    public record Stretch(long fromMillis, long toMillis) {}

    @Override
    public Duration length() {
        return clip.length();
    }

    @Override
    public boolean isFinal() {
        return clip.isFinal();
    }

    @Override
    public long size() {
        return clip.size();
    }

    @Override
    public CompletableFuture<byte[]> read(long from, int count) {
        return clip.read(from, count).thenApply(piece -> {
            for (Stretch stretch : stretches) {
                // A length is rounded down, so a stretch that reaches it takes the last samples too.
                long end = stretch.toMillis >= length().toMillis() ? size() : placeOf(stretch.toMillis);
                long first = Math.max(placeOf(stretch.fromMillis) - from, 0);
                long last = Math.min(end - from, piece.length);
                if (first < last) {
                    Arrays.fill(piece, (int) first, (int) last, (byte) 0);
                }
            }
            return piece;
        });
    }

    private static long placeOf(long millis) {
        return Track.HEADER + Track.bytesIn(Duration.ofMillis(millis));
    }
}
