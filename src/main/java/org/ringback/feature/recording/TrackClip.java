package org.ringback.feature.recording;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The end of a track, behind a header that gives its true length. */
final class TrackClip implements Recordings.Clip {
    private final Disk disk;
    private final Track track;
    private final long audioBytes;

    /** @param last how much of the end is wanted, or null for all */
    TrackClip(Disk disk, Track track, @Nullable Duration last) {
        this.disk = disk;
        this.track = track;
        this.audioBytes = last == null ? track.audioBytes() : Math.min(track.audioBytes(), Track.bytesIn(last));
    }

    @Override
    public Duration length() {
        return Track.lengthOf(audioBytes);
    }

    @Override
    public boolean isFinal() {
        return track.finished();
    }

    @Override
    public long size() {
        return Track.HEADER + audioBytes;
    }

    @Override
    public CompletableFuture<byte[]> read(long from, int count) {
        return disk.submit("read the recording", folder -> {
            ByteBuffer piece = ByteBuffer.allocate(count);
            if (from < Track.HEADER) {
                piece.put(Track.header(audioBytes), (int) from, Math.min(count, Track.HEADER - (int) from));
            }
            long skipped = track.audioBytes() - audioBytes;
            try (FileChannel channel = FileChannel.open(track.file())) {
                while (piece.hasRemaining()) {
                    if (channel.read(piece, skipped + from + piece.position()) < 0) {
                        throw new EOFException("it has been cut short");
                    }
                }
            }
            return piece.array();
        });
    }
}
