package org.ringback.edge;

import java.util.Random;

/** What lines and senders do to text. */
public final class Damage {
    private Damage() {}

    /** One to four of: cut, drop a stretch, double a stretch, garble a byte. */
    public static String to(String text, Random random) {
        StringBuilder damaged = new StringBuilder(text);
        for (int blows = 1 + random.nextInt(4); blows > 0 && !damaged.isEmpty(); blows--) {
            int from = random.nextInt(damaged.length());
            int to = Math.min(damaged.length(), from + random.nextInt(60));
            switch (random.nextInt(4)) {
                case 0 -> damaged.setLength(from);
                case 1 -> damaged.delete(from, to);
                case 2 -> damaged.insert(random.nextInt(damaged.length()), damaged.substring(from, to));
                default -> damaged.setCharAt(from, (char) random.nextInt(256));
            }
        }
        return damaged.toString();
    }
}
