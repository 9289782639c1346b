package org.ringback.edge.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** A carrier's audio as coded bytes, 160 to a packet, in RTP or in SRTP (RFC 3711). It offers no key events. */
final class RawMedia implements AutoCloseable {
    private static final int HEADER = 12;
    private static final int FRAME = 160;
    private static final int TAG = 10;

    private final DatagramChannel socket = DatagramChannel.open().bind(new InetSocketAddress("127.0.0.2", 0));
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();
    private final byte[] ownKey = new byte[30];
    private final int payloadType;
    private final boolean secure;
    private byte[] theirKey;
    private byte[] playing = new byte[0];
    private int played;
    private int theirLast;
    private int theirWraps;
    /** In the range that Debian's Asterisk takes for late, and too low to wrap round in a test. */
    private int sequence = 40_000;

    RawMedia(int payloadType, boolean secure) throws IOException {
        this.payloadType = payloadType;
        this.secure = secure;
        socket.configureBlocking(false);
        new Random(1).nextBytes(ownKey);
    }

    String offer() {
        String media = socket.socket().getLocalPort() + (secure ? " RTP/SAVP " : " RTP/AVP ") + payloadType;
        String crypto = "a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:"
                + Base64.getEncoder().encodeToString(ownKey);
        return RawCall.SDP.replace("9 RTP/AVP 0", media) + (secure ? crypto + "\r\n" : "");
    }

    void start(String answer) {
        InetSocketAddress peer = new InetSocketAddress("127.0.0.1", Integer.parseInt(find("m=audio (\\d+)", answer)));
        theirKey = secure ? Base64.getDecoder().decode(find("inline:([\\w+/]{40})", answer)) : null;
        clock.scheduleAtFixedRate(() -> tick(peer), 0, 20, TimeUnit.MILLISECONDS);
    }

    /** Sends this round and round. */
    synchronized void play(byte[] coded) {
        playing = Arrays.copyOf(coded, coded.length / FRAME * FRAME);
        played = 0;
    }

    byte[] heard() {
        return heard.toByteArray();
    }

    private synchronized void tick(InetSocketAddress peer) {
        try {
            if (playing.length > 0) {
                ByteBuffer packet = ByteBuffer.allocate(HEADER + FRAME)
                        .putShort((short) (0x8000 | payloadType))
                        .putShort((short) sequence)
                        .putInt(sequence++ * FRAME)
                        .putInt(911)
                        .put(playing, played, FRAME);
                played = (played + FRAME) % playing.length;
                socket.send(ByteBuffer.wrap(secure ? protect(packet.array()) : packet.array()), peer);
            }
            for (ByteBuffer in = ByteBuffer.allocate(1500); socket.receive(in.clear()) != null; ) {
                byte[] packet = Arrays.copyOf(in.array(), in.position() - (secure ? TAG : 0));
                if ((packet[1] & 0x7F) == payloadType) {
                    int number = in.getShort(2) & 0xFFFF;
                    theirWraps += number < theirLast - 0x8000 ? 1 : 0;
                    theirLast = number;
                    heard.write(secure ? crypt(packet, theirKey, theirWraps) : packet, HEADER, packet.length - HEADER);
                }
            }
        } catch (IOException | GeneralSecurityException fault) {
            throw new IllegalStateException(fault);
        }
    }

    private byte[] protect(byte[] packet) throws GeneralSecurityException {
        byte[] sealed = crypt(packet, ownKey, 0);
        Mac mac = Mac.getInstance("HmacSHA1");
        mac.init(new SecretKeySpec(derive(ownKey, 1, 20), "HmacSHA1"));
        mac.update(sealed);
        return ByteBuffer.allocate(sealed.length + TAG)
                .put(sealed)
                .put(mac.doFinal(new byte[4]), 0, TAG)
                .array();
    }

    /** Counter mode is its own inverse. The counter starts from the salt, the source and the packet's number. */
    private static byte[] crypt(byte[] packet, byte[] master, int wraps) throws GeneralSecurityException {
        ByteBuffer header = ByteBuffer.wrap(packet);
        ByteBuffer counter = ByteBuffer.wrap(Arrays.copyOf(derive(master, 2, 14), 16));
        counter.putInt(4, counter.getInt(4) ^ header.getInt(8));
        counter.putInt(8, counter.getInt(8) ^ wraps);
        counter.putShort(12, (short) (counter.getShort(12) ^ header.getShort(2)));
        aes(derive(master, 0, 16), counter.array()).doFinal(packet, HEADER, packet.length - HEADER, packet, HEADER);
        return packet;
    }

    private static byte[] derive(byte[] master, int label, int length) throws GeneralSecurityException {
        byte[] counter = Arrays.copyOfRange(master, 16, 32);
        counter[7] = (byte) (counter[7] ^ label);
        return aes(Arrays.copyOf(master, 16), counter).doFinal(new byte[length]);
    }

    private static Cipher aes(byte[] key, byte[] counter) throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance("AES/CTR/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"), new IvParameterSpec(counter));
        return cipher;
    }

    private static String find(String pattern, String answer) {
        Matcher found = Pattern.compile(pattern).matcher(answer);
        assertThat(found.find()).as("%s in %s", pattern, answer).isTrue();
        return found.group(1);
    }

    @Override
    public void close() throws IOException {
        clock.shutdownNow();
        socket.close();
    }
}
