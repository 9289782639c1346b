package org.ringback.edge.audio;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.CallId;
import org.ringback.core.intake.CallEvent;
import org.ringback.core.model.conversation.Sound;
import org.ringback.core.tty.TtyEvent;
import org.ringback.core.turn.Event;
import org.ringback.engine.AudioChannels;
import org.ringback.signal.Baudot;
import org.ringback.signal.Pcm;
import org.ringback.signal.SoundMeter;
import org.ringback.signal.ToneDetector;
import org.ringback.signal.TtyReceiver;
import org.ringback.signal.TtySender;

/** All the audio of one call: its tap, and the channel that carries tones while there are any. */
final class CallAudio {
    private static final short[] SILENCE = new short[Pcm.FRAME];
    /** A phone may send no RTP during silence, so this many frame times without audio count as a pause. */
    private static final int PAUSE_FRAMES = 10;
    /**
     * Sent at once just before the tones, so that a late frame leaves no hole. The bridge discards over four frames.
     */
    private static final int PREFILL = 3 * Pcm.FRAME;
    /** Time for the channel to enter the bridge before the first tone, and for the last to leave it. */
    private static final int MARGIN = Pcm.samples(200);

    /** Asks Asterisk for a channel. The stream's {@code ended} is always called, even if none connects. */
    interface Connector {
        void request(CallId call, AudioChannels.Purpose purpose, AudioStream stream);

        void later(Runnable task);
    }

    private final CallId call;
    private final Connector connector;
    private final Consumer<Event> events;
    private final Set<Channel> channels = new HashSet<>();
    private final SoundMeter meter = new SoundMeter();
    private final ToneDetector tones = new ToneDetector();
    private final TtyReceiver receiver = new TtyReceiver();
    private boolean wanted = true;
    private boolean heardAudio;
    private long samplesSinceTones = Pcm.RATE;
    private @Nullable ToneSender sender;

    CallAudio(CallId call, Connector connector, Consumer<Event> events) {
        this.call = call;
        this.connector = connector;
        this.events = events;
    }

    void attach() {
        if (wanted) {
            connector.request(call, AudioChannels.Purpose.LISTEN, new Tap());
        }
    }

    void send(String text) {
        sender = new ToneSender(Baudot.sendable(text));
        connector.request(call, AudioChannels.Purpose.SPEAK, sender);
    }

    void stopSending() {
        if (sender != null) {
            sender.stopped = true;
        }
    }

    /** Closing the socket ends Asterisk's channel, and only that channel. */
    void close() {
        wanted = false;
        List.copyOf(channels).forEach(Channel::close);
    }

    private void typed(String characters) {
        if (!characters.isEmpty()) {
            events.accept(new TtyEvent.Typed(call, characters));
        }
    }

    private void heard(Sound sound) {
        events.accept(new CallEvent.Heard(call, sound));
    }

    private static Sound named(SoundMeter.Sound sound) {
        return switch (sound) {
            case SILENCE -> Sound.SILENCE;
            case STEADY_NOISE -> Sound.STEADY_NOISE;
            case VOICES -> Sound.SPEECH;
            case SUDDEN_LOUD -> Sound.SUDDEN_LOUD;
        };
    }

    private void track(Channel channel) {
        channels.add(channel);
        channel.closeFuture().addListener(closed -> channels.remove(channel));
        if (!wanted) {
            close();
        }
    }

    private final class Tap implements AudioStream {
        private boolean attached;
        private int framesWithoutAudio;

        @Override
        public void connected(Channel channel) {
            attached = true;
            track(channel);
            events.accept(new CallEvent.TapChanged(call, true));
        }

        @Override
        public void received(short[] samples) {
            if (!heardAudio) {
                heardAudio = true;
                heard(Sound.AUDIO);
            }
            meter.hears(samples).forEach(sound -> heard(named(sound)));
            framesWithoutAudio = 0;
            // While our own tones go out, what comes back is their echo.
            typed(receiver.receive(sender == null || sender.stopped ? samples : new short[samples.length]));
            samplesSinceTones += samples.length;
            if (tones.hears(samples, sender != null)) {
                stopSending();
                if (samplesSinceTones >= Pcm.RATE / 4) {
                    samplesSinceTones = 0;
                    heard(Sound.TTY_TONES);
                }
            }
        }

        @Override
        public short[] next() {
            if (++framesWithoutAudio == PAUSE_FRAMES) {
                typed(receiver.flush());
            }
            return SILENCE;
        }

        @Override
        public void ended() {
            typed(receiver.flush());
            if (attached && wanted) {
                events.accept(new CallEvent.TapChanged(call, false));
            }
            connector.later(CallAudio.this::attach);
        }
    }

    private final class ToneSender implements AudioStream {
        private final String text;
        private final short[] audio;
        private int sent = -MARGIN;
        private boolean stopped;
        private @Nullable Channel channel;

        ToneSender(String text) {
            this.text = text;
            this.audio = TtySender.tones(text);
        }

        @Override
        public void connected(Channel opened) {
            channel = opened;
            track(opened);
        }

        @Override
        public void received(short[] samples) {
            // Ignored: it is the mix of the whole bridge. Only the tap has the caller's audio alone.
        }

        @Override
        public short[] next() {
            if (stopped || sent >= audio.length + MARGIN) {
                requireNonNull(channel).close();
                return SILENCE;
            }
            int from = sent;
            sent += Pcm.FRAME;
            if (sent == 0) {
                return new short[PREFILL];
            }
            return from < 0 || from >= audio.length ? SILENCE : Arrays.copyOfRange(audio, from, sent);
        }

        @Override
        public void ended() {
            sender = null;
            receiver.expectText();
            events.accept(new TtyEvent.SendingEnded(call, TtySender.carriedBy(text, sent), sent >= audio.length));
        }
    }
}
