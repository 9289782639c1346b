package org.ringback.core.model.map;

/** A house number in NENA's three parts: the 37- of 37-14 is a prefix, and the A of 54A a suffix. */
public record HouseNumber(String prefix, int number, String suffix) {
    public static HouseNumber of(int number) {
        return new HouseNumber("", number, "");
    }

    public String text() {
        return prefix + number + (suffix.length() > 1 ? " " : "") + suffix;
    }
}
