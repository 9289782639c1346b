package org.ringback.storage.sql;

import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.core.policy.BadSetting;

/**
 * The {@code database} section of the config.
 *
 * @param url null for the embedded database
 */
public record DatabaseSettings(
        @Nullable String url,
        @Nullable String user,
        @Nullable Secret password) {
    public static final DatabaseSettings EMBEDDED = new DatabaseSettings(null, null, null);

    public DatabaseSettings {
        BadSetting.require(
                url == null || url.matches("jdbc:mariadb:(\\w+:)?//[^/]+/\\w.*"),
                "url",
                "jdbc:mariadb://HOST:PORT/DATABASE, or no value for the embedded database");
        BadSetting.require(
                url == null || !url.matches("(?is).*[?&]password=.*"),
                "url",
                "a URL with no password, which goes in database.password");
    }
}
