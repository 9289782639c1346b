package org.ringback.edge.audio;

import io.netty.channel.Channel;

/** One channel between Asterisk and the socket, from its ticket to its end. */
interface Patch {
    void connected(Channel channel);

    void received(short[] samples);

    /** The next 20 ms to send. */
    short[] next();

    /** It has closed, or it never connected. */
    void ended();
}
