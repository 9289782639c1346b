package org.ringback.http.access;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ringback.core.id.PositionId;

/**
 * Whoever a request comes from.
 *
 * @param name how the record names them
 * @param position where they sit, if anywhere
 */
public record Actor(String name, @Nullable PositionId position, Set<Permission> permissions) {
    public boolean may(Permission permission) {
        return permissions.contains(permission);
    }
}
