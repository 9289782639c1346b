package org.ringback.core.simulation;

/** A promise that the centre has broken. */
final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1;

    final String promise;

    Broken(String promise, Object detail) {
        super(promise + ": " + detail);
        this.promise = promise;
    }

    static void unless(boolean kept, String promise, Object detail) {
        if (!kept) {
            throw new Broken(promise, detail);
        }
    }
}
