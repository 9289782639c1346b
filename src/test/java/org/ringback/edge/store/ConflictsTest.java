package org.ringback.edge.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import org.jdbi.v3.core.transaction.TransactionException;
import org.junit.jupiter.api.Test;

class ConflictsTest {
    private int tries;

    @Test
    void aConflictIsTriedAgainAtOnce() {
        Conflicts.outlast(() -> failTimes(2, "40001"));
        assertThat(tries).isEqualTo(3);
    }

    @Test
    void conflictsWithoutEndAreAFault() {
        assertThatThrownBy(() -> Conflicts.outlast(() -> failTimes(100, "40001")))
                .isInstanceOf(TransactionException.class);
        assertThat(tries).isEqualTo(Conflicts.TRIES);
    }

    @Test
    void anyOtherFaultIsReportedAtOnce() {
        assertThatThrownBy(() -> Conflicts.outlast(() -> failTimes(1, "08S01")))
                .isInstanceOf(TransactionException.class);
        assertThat(tries).isEqualTo(1);
    }

    private void failTimes(int times, String sqlState) {
        if (++tries <= times) {
            throw new TransactionException("Failed to commit", new SQLException("refused", sqlState));
        }
    }
}
