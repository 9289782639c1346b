package org.ringback.signal;

import java.util.EnumSet;
import java.util.Set;

/**
 * Tells what can be heard on an open line. It names only what it has evidence for, so much that a person would hear
 * gets no name, and nothing here rules out an emergency. One meter serves one line, on one thread.
 */
public final class SoundMeter {
    public enum Sound {
        /** Three seconds of audio that arrived, and held next to nothing. */
        SILENCE,
        /** Three seconds at an even level, with no voice or tone in them. */
        STEADY_NOISE,
        /** Someone is talking. It may be a radio. */
        VOICES,
        /** A bang, a crash or a scream, far louder than what came just before. */
        SUDDEN_LOUD
    }

    private final Set<Sound> told = EnumSet.noneOf(Sound.class);
    private final SpeechDetector speech = new SpeechDetector();
    private final Background background = new Background();
    private final Outburst outburst = new Outburst();
    private final short[] frame = new short[Pcm.FRAME];
    private final double[] centred = new double[Pcm.FRAME];
    private int filled;
    private double lastSample;
    private double lastCentred;

    /** Takes any number of samples at 8 kHz, and gives what they have newly shown: each kind once, and usually none. */
    public Set<Sound> hears(short[] samples) {
        Set<Sound> heard = EnumSet.noneOf(Sound.class);
        for (short sample : samples) {
            // An offset from zero has power, but makes no sound. The last term keeps out slow subnormal numbers.
            lastCentred = 0.98 * lastCentred + sample - lastSample + 1e-9;
            lastSample = sample;
            centred[filled] = lastCentred;
            frame[filled++] = sample;
            if (filled == frame.length) {
                weigh(heard);
                filled = 0;
            }
        }
        heard.removeAll(told);
        told.addAll(heard);
        return heard;
    }

    private void weigh(Set<Sound> heard) {
        double power = Pcm.power(centred);
        boolean tone = power >= Background.SILENT && Signalling.fills(centred);
        boolean voice = speech.hears(frame);
        if (voice) {
            heard.add(Sound.VOICES);
        }
        background.add(power, tone, voice).ifPresent(heard::add);
        if (outburst.ends(power, tone, speech.latest().hasPitch())) {
            heard.add(Sound.SUDDEN_LOUD);
        }
    }
}
