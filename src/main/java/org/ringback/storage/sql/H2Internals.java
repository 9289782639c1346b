package org.ringback.storage.sql;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.h2.mvstore.FileStore;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.tx.Transaction;
import org.h2.mvstore.tx.TransactionStore;
import org.ringback.engine.Failure;

/** What {@link H2Checkpoints} needs of H2 that is not public. Read it against H2's source at an upgrade. */
final class H2Internals {
    private static final int NO_SESSION = 0;

    private H2Internals() {}

    /** One round of H2's background thread: it saves what has changed, and compacts the file a little. */
    static void saveAndCompact(MVStore store) {
        try {
            opened(FileStore.class.getDeclaredMethod("writeInBackground")).invoke(store.getFileStore());
        } catch (ReflectiveOperationException fault) {
            throw new Failure("The embedded database was not saved", fault);
        }
    }

    /** H2 2.5 finds a commit that a crash cut short, but leaves it half done, with its rows locked for ever. */
    static void finishCommits(TransactionStore transactions) {
        try {
            Field session = opened(Transaction.class.getDeclaredField("ownerId"));
            Method commit =
                    opened(TransactionStore.class.getDeclaredMethod("commit", Transaction.class, boolean.class));
            Method end = opened(
                    TransactionStore.class.getDeclaredMethod("endTransaction", Transaction.class, boolean.class));
            for (Transaction found : transactions.getOpenTransactions()) {
                if (found.getStatus() == Transaction.STATUS_COMMITTED && session.getInt(found) == NO_SESSION) {
                    commit.invoke(transactions, found, /* recovery */ true);
                    end.invoke(transactions, found, /* hasChanges */ true);
                }
            }
        } catch (ReflectiveOperationException fault) {
            throw new Failure("The embedded database's last commit was not finished", fault);
        }
    }

    private static <T extends AccessibleObject> T opened(T member) {
        member.setAccessible(true);
        return member;
    }
}
