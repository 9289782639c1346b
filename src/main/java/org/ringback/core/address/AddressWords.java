package org.ringback.core.address;

/** The words of an address that people spell in several ways, for comparing text that is no whole address. */
public final class AddressWords {
    private AddressWords() {}

    /** @param word in capitals */
    public static boolean hasOtherSpellings(String word) {
        return Vocabulary.TYPE.has(word) || Vocabulary.DIRECTION.has(word);
    }

    /** STREET becomes ST, and NORTH becomes N. Any other word stays. */
    public static String standard(String word) {
        return Vocabulary.TYPE.standard(Vocabulary.DIRECTION.standard(word));
    }
}
