package org.ringback.http.access;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Where idempotency keys outlast the server. */
public interface RequestLog {
    int MOST_KEYS = 20_000;

    /** Oldest first. */
    List<String> keys();

    /** Never blocks. It completes once the key would outlive a crash. */
    CompletableFuture<Void> add(String key);
}
