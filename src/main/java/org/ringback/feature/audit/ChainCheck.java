package org.ringback.feature.audit;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import org.jspecify.annotations.Nullable;
import org.ringback.common.signing.Verifier;
import org.ringback.common.signing.VerifyingKey;
import org.ringback.engine.Failure;

/** Follows a chain link by link, and names what does not fit. It holds the checkpoints, and no entry. */
final class ChainCheck {
    private static final int MOST_NAMED = 100;

    /** Nineteen years of one every ten minutes. */
    private static final int MOST_CHECKPOINTS = 1_000_000;

    private final List<String> faults = new ArrayList<>();
    private final Set<VerifyingKey> signers = new LinkedHashSet<>();
    private final NavigableSet<Checkpoint> awaited =
            new TreeSet<>(comparing(Checkpoint::number).thenComparing(Checkpoint::hash));
    private long unnamed;
    private Link last = Link.START;
    private long entries;
    private long earlier;
    private @Nullable Checkpoint lastGood;
    private boolean rewritten;

    void fault(String words) {
        if (faults.size() < MOST_NAMED) {
            faults.add(words);
        } else {
            unnamed++;
        }
    }

    void signedBy(VerifyingKey key) {
        signers.add(key);
    }

    /** Each must come before the links. */
    void checkpoint(MatchResult found, String where) {
        Checkpoint checkpoint = Checkpoint.of(found);
        Optional<SignedLine> signed = SignedLine.read(found.group());
        if (signed.isEmpty()) {
            fault("The checkpoint for entry " + checkpoint.number() + " in " + where + " has no good signature.");
            return;
        }
        signedBy(signed.get().signer());
        awaited.add(checkpoint);
        if (awaited.size() > MOST_CHECKPOINTS) {
            throw new Failure(where + " brings the checkpoints to over " + MOST_CHECKPOINTS);
        }
    }

    void line(AuditFile.Line line) {
        Link link = line.link();
        AuditLog.Entry entry = line.entry();
        entries += entry == null ? 0 : 1;
        if (link == null) {
            fault("An entry" + describe(entry) + " is not in the chain: it was added, or its link was removed.");
            return;
        }
        String name = "Entry " + link.number() + describe(entry);
        if (link.number() <= last.number()) {
            fault(name + " is out of its place.");
            return;
        }
        boolean follows = link.number() == last.number() + 1;
        if (!follows) {
            fault(missing(link.number() - 1) + ".");
        }
        if (entry == null) {
            fault(name + " is missing.");
        } else if (follows && !link.hashOf(entry, last.hash()).equals(link.hash())) {
            fault(name + " has been changed, or else the entry before it was changed along with its hash.");
        } else if (link.earlier() && !last.earlier()) {
            fault(name + " is marked as from before the chain, but was added later.");
        } else if (entry.action().equals(AuditChain.BROKEN)) {
            fault(name + " is the server's notice that the log was changed under it: " + entry.subject() + ".");
        }
        earlier += link.earlier() ? 1 : 0;
        last = link;
        compareCheckpoints();
    }

    private void compareCheckpoints() {
        while (!awaited.isEmpty() && awaited.first().number() <= last.number()) {
            Checkpoint checkpoint = requireNonNull(awaited.pollFirst());
            if (checkpoint.number() < last.number()) {
                continue;
            }
            if (checkpoint.hash().equals(last.hash())) {
                lastGood = checkpoint;
            } else if (!rewritten) {
                // Every later checkpoint differs too, and tells no more.
                rewritten = true;
                fault("One or more of entries " + Math.min(signedUpTo() + 1, last.number()) + " to " + last.number()
                        + " were changed, and their hashes made again: the checkpoint signed at "
                        + checkpoint.signedAt() + " has another hash.");
            }
        }
    }

    /** @param written when the file was, or null if that is not known */
    Verifier.Findings findings(@Nullable String written) {
        if (!awaited.isEmpty()) {
            fault(missing(awaited.last().number()) + ": a checkpoint signed at "
                    + awaited.last().signedAt() + " reaches that far.");
        }
        if (unnamed > 0) {
            faults.add("There are " + unnamed + " more faults.");
        }
        StringBuilder summary =
                new StringBuilder("An audit log of " + entries + (entries == 1 ? " entry" : " entries"));
        summary.append(written == null ? "." : ", copied at " + written + ".");
        if (earlier > 0) {
            summary.append(" Up to entry " + earlier
                    + " they are from before the chain, and are vouched for only since it began.");
        }
        if (lastGood != null) {
            summary.append(" The last good checkpoint is of entry " + lastGood.number() + ", signed at "
                    + lastGood.signedAt() + ".");
        }
        if (last.number() > signedUpTo()) {
            summary.append(" No checkpoint vouches for entry " + (signedUpTo() + 1) + " onwards.");
        }
        return new Verifier.Findings(summary.toString(), faults, List.copyOf(signers));
    }

    private long signedUpTo() {
        return lastGood == null ? 0 : lastGood.number();
    }

    private String missing(long upTo) {
        long from = last.number() + 1;
        return from == upTo ? "Entry " + from + " is missing" : "Entries " + from + " to " + upTo + " are missing";
    }

    /** Without its subject, which may name a caller. */
    private static String describe(AuditLog.@Nullable Entry entry) {
        return entry == null ? "" : " (" + entry.at() + ", " + entry.by() + ", " + entry.action() + ")";
    }
}
