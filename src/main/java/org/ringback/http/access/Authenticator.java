package org.ringback.http.access;

import io.vertx.core.http.HttpServerRequest;
import java.util.Optional;

/** Works out who a request comes from. */
public interface Authenticator {
    String COOKIE = "ringback-session";
    String CSRF_HEADER = "X-CSRF-Token";

    /** It must not block. A stream asks again each second, so that a revoked token hears no more. */
    Optional<Actor> identify(HttpServerRequest request);

    /** Throws if another site may have made a browser send this write. */
    void refuseForgery(HttpServerRequest request);
}
