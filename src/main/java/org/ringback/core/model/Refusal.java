package org.ringback.core.model;

/** A command that cannot be carried out. Nothing has changed. */
public final class Refusal extends RuntimeException {
    /** Why not. */
    public enum Kind {
        NOT_FOUND,
        CONFLICT
    }

    private final Kind kind;

    private final String withoutIds;

    private Refusal(Kind kind, String message, String withoutIds) {
        super(message, null, false, false);
        this.kind = kind;
        this.withoutIds = withoutIds;
    }

    public static Refusal notFound(String what, Object id) {
        return new Refusal(Kind.NOT_FOUND, "There is no " + what + " " + id + ".", "That " + what + " was not found.");
    }

    public static Refusal conflict(String message) {
        return new Refusal(Kind.CONFLICT, message.strip(), message.strip());
    }

    public static void unless(boolean allowed, String message) {
        if (!allowed) {
            throw conflict(message);
        }
    }

    /** The message, for a person at a screen. */
    public String withoutIds() {
        return withoutIds;
    }

    public Kind kind() {
        return kind;
    }
}
