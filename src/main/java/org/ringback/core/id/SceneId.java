package org.ringback.core.id;

/** Names a scene, from its suggestion to its end. */
public record SceneId(String value) {
    /** @param call the one that brought the count up to a scene's */
    public static SceneId of(CallId call) {
        return new SceneId("scene-" + call);
    }

    @Override
    public String toString() {
        return value;
    }
}
