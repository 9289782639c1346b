package org.ringback.core.policy;


/** The rules that a decision can cite. {@code docs/rules.md} states each one. */
public enum Rule {
    R1,
    R2,
    R3,
    R4,
    R5,
    O1,
    O2,
    O3,
    O4,
    O5,
    O6,
    O7,
    O8,
    O9,
    O10,
    S1,
    S2,
    S3,
    S4,
    S5,
    S6,
    S7,
    I1,
    I2,
    I3,
    I4,
    I5,
    I6,
    I7,
    I8,
    I9,
    I10,
    I11,
    C1,
    C2,
    C3,
    C4,
    C5,
    C6,
    C7,
    C8,
    C9,
    C10,
    T1,
    T2,
    T3,
    T4,
    T5,
    H1,
    H2,
    H3,
    H4,
    H5,
    H6,
    H7,
    H8,
    H9,
    H10,
    A3,
    A4,
    A6,
    A7;

    /** Whether it speaks of who and where the caller is, and not of how one call went. */
    public boolean isAboutTheCaller() {
        return switch (this) {
            case S1, S2, S3, S4, S5, S6, S7, I3, I4, I5, I6, H1, H2 -> true;
            default -> false;
        };
    }
}
