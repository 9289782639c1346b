package org.ringback.feature.export;

import org.ringback.feature.recording.Recordings;
import org.ringback.core.policy.Policy;
import org.ringback.storage.sql.SqlArchive;
import org.ringback.feature.policy.PolicyHistory;
import java.util.function.Supplier;
import org.ringback.common.signing.CentreKey;

import org.ringback.http.access.Seals;

/** All that an export is made from. */
record Sources(
        SqlArchive archive,
        Recordings recordings,
        PolicyHistory policies,
        Seals seals,
        Supplier<Policy> policy,
        CentreKey key) {}
