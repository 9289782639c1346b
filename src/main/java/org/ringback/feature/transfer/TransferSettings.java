package org.ringback.feature.transfer;

import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.BadSetting;

/**
 * The {@code transfer} section of the config.
 *
 * @param url null where other centres fetch nothing
 */
public record TransferSettings(@Nullable String url) {
    /** Nothing that the dialplan or a SIP header would act on. */
    private static final String FORM =
            "https?://([A-Za-z0-9][A-Za-z0-9.-]{0,99}|\\[[0-9a-fA-F:]{2,39}])(:\\d{1,5})?(/[\\w.-]{1,30}){0,3}/?";

    public TransferSettings {
        BadSetting.require(
                url == null || url.matches(FORM),
                "url",
                "the address at which other centres reach this server, such as https://psap.example.org:8911");
    }

    /** What the dialplan puts before a secret. */
    public @Nullable String prefix() {
        return url == null ? null : url.replaceFirst("/$", "") + TransferRoutes.PATH;
    }

    /** Stands for the centre in an EIDO, where it has given its CAD no name. */
    String host() {
        return url == null ? "localhost" : url.replaceFirst("^https?://(\\[.*]|[^:/]+).*", "$1");
    }
}
