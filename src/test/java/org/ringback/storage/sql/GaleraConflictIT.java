package org.ringback.storage.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ringback.lab.database.Galera;

class GaleraConflictIT {
    @TempDir
    Path folder;

    @Test
    void aTransactionThatLosesToAnotherNodeIsRepeated() {
        try (Galera galera = new Galera(folder);
                Database here = Database.ofPair(folder, galera.start());
                Database there = Database.ofPair(folder, galera.nodes().get(1).database("lab"))) {
            here.jdbi().useHandle(handle -> {
                handle.execute("CREATE TABLE counter (id INT PRIMARY KEY, total INT)");
                handle.execute("INSERT INTO counter VALUES (1, 0)");
            });
            AtomicInteger tries = new AtomicInteger();

            here.jdbi().useTransaction(transaction -> {
                transaction.execute("UPDATE counter SET total = total + 1");
                if (tries.incrementAndGet() == 1) {
                    there.jdbi().useHandle(other -> other.execute("UPDATE counter SET total = total + 10"));
                }
            });

            int total = there.jdbi()
                    .withHandle(handle -> handle.select("SELECT total FROM counter")
                            .mapTo(int.class)
                            .one());
            assertThat(tries).hasValue(2);
            assertThat(total).isEqualTo(11);
        }
    }
}
