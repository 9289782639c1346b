package org.ringback.edge.audio;

import io.netty.channel.Channel;

/** What is done with one AudioSocket connection's audio, in both directions. */
interface AudioStream {
    void connected(Channel channel);

    void received(short[] samples);

    /** The next 20 ms to send. */
    short[] next();

    /** It has closed, or it never connected. */
    void ended();
}
