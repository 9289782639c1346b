package org.ringback.feature.transfer;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ringback.core.id.CallId;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.conversation.DataGrant;

/** Which call each secret is for, so that a stranger's guess never reaches the engine. Any thread may use it. */
final class GrantIndex {
    private final Map<String, CallId> byDigest = new HashMap<>();
    private final Map<CallId, List<DataGrant>> byCall = new HashMap<>();

    /** The rules drop each grant as it expires, and that bounds this. */
    synchronized void see(Records changed) {
        for (Call call : changed.calls()) {
            Objects.requireNonNullElse(byCall.remove(call.id()), List.<DataGrant>of())
                    .forEach(grant -> byDigest.remove(grant.digest()));
            List<DataGrant> grants = call.location().grants();
            if (!grants.isEmpty()) {
                byCall.put(call.id(), grants);
                grants.forEach(grant -> byDigest.put(grant.digest(), call.id()));
            }
        }
    }

    synchronized Optional<CallId> find(String digest, Instant now) {
        return Optional.ofNullable(byDigest.get(digest))
                .filter(call ->
                        byCall.getOrDefault(call, List.of()).stream().anyMatch(grant -> grant.admits(digest, now)));
    }
}
