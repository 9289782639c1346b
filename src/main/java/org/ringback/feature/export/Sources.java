package org.ringback.feature.export;

import java.util.function.Supplier;
import org.ringback.common.signing.CentreKey;
import org.ringback.core.policy.Policy;
import org.ringback.feature.policy.PolicyHistory;
import org.ringback.feature.recording.Recordings;
import org.ringback.http.access.Seals;
import org.ringback.storage.sql.SqlArchive;

/** All that an export is made from. */
record Sources(
        SqlArchive archive,
        Recordings recordings,
        PolicyHistory policies,
        Seals seals,
        Supplier<Policy> policy,
        CentreKey key) {}
