package org.ringback.http.access;

/** R4: what is hidden from whom. Every id in a request, item of a list and event is put to it. Any thread may ask. */
public interface Visibility {
    Seals seals();

    /** Whether anything at all may be hidden from them. */
    boolean restricts(Actor actor);

    /** @param id that of a record, a call or a callback */
    boolean hidesId(String id);

    boolean hidesView(Object view);

    /** Told whenever something is hidden, or shown again. */
    void onChange(Runnable listener);

    /** Counts those changes. An answer that was made under an earlier count may show what is now hidden. */
    long changes();
}
