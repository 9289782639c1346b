package org.ringback.app;

import static java.util.Objects.requireNonNullElse;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.ringback.core.policy.BadSetting;
import org.ringback.edge.ali.AliSettings;
import org.ringback.edge.asterisk.AsteriskSettings;
import org.ringback.edge.audio.AudioSettings;
import org.ringback.edge.sip.FrontDoorSettings;
import org.ringback.feature.cad.CadSettings;
import org.ringback.feature.identity.oidc.SingleSignOnSettings;
import org.ringback.feature.mail.MailSettings;
import org.ringback.feature.recording.RecordingSettings;
import org.ringback.feature.reports.api.MonthlySettings;
import org.ringback.feature.texts.GatewaySettings;
import org.ringback.feature.transfer.TransferSettings;
import org.ringback.http.WebSettings;
import org.ringback.storage.cluster.PairSettings;
import org.ringback.storage.sql.DatabaseSettings;

/** The server's settings. {@code ringback.yaml} explains each and holds its default. */
@RecordBuilder
public record Config(
        Path data,
        @Nullable Path policy,
        @Nullable Path signingKey,
        AsteriskSettings asterisk,
        AliSettings ali,
        FrontDoorSettings frontDoor,
        AudioSettings audio,
        RecordingSettings recording,
        CadSettings cad,
        TransferSettings transfer,
        GatewaySettings textGateway,
        MailSettings pretrialMail,
        MonthlySettings monthlyReport,
        DatabaseSettings database,
        PairSettings pair,
        SingleSignOnSettings singleSignOn,
        WebSettings api)
        implements ConfigBuilder.With {

    public Config {
        BadSetting.require(
                pair.name() == null || database.url() != null,
                "pair",
                "database.url as well, since the two servers share MariaDB");
    }

    /** With no file named in the config, changes to the policy are kept in the data folder. */
    Path policyFile() {
        return requireNonNullElse(policy, data.resolve("policy.yaml"));
    }
}
