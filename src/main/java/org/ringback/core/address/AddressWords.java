package org.ringback.core.address;

/** The words of an address that people spell in several ways, for comparing text that is no whole address. */
public final class AddressWords {
    private AddressWords() {}

    public static boolean isStreetType(String word) {
        return Vocabulary.TYPE.has(word);
    }

    public static boolean isDirection(String word) {
        return Vocabulary.DIRECTION.has(word);
    }

    /** Such as APT, which a number follows. */
    public static boolean isUnit(String word) {
        return Vocabulary.UNIT.has(word) || Vocabulary.PART.has(word);
    }

    /** A small word of a sentence, such as THE or IS. */
    public static boolean isProse(String word) {
        return Vocabulary.PROSE.has(word) || Vocabulary.VERB.has(word);
    }

    /** @param word in capitals */
    public static boolean hasOtherSpellings(String word) {
        return Vocabulary.TYPE.has(word) || Vocabulary.DIRECTION.has(word);
    }

    /** STREET becomes ST, and NORTH becomes N. Any other word stays. */
    public static String standard(String word) {
        return Vocabulary.TYPE.standard(Vocabulary.DIRECTION.standard(word));
    }
}
