package org.ringback.core.model.conversation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ringback.core.lists.Lists;

/**
 * All that was written on a call, by any carrier. Nothing is taken out of it, so erased words stay in the record (X2).
 */
public record Transcript(List<TextEntry> entries) {
    public static final Transcript EMPTY = new Transcript(List.of());

    /** Where text is missing. */
    public static final String LOSS_MARK = "\uFFFD";

    /** About two hours of fast typing. No more is kept, so that a stuck key cannot swell a call without end. */
    public static final int MOST_CALLER_TEXT = 40_000;

    /** For each party. */
    public static final int MOST_ENTRIES = 2000;

    /** A keystroke stores and sends its own entry again, so entries are short. */
    private static final int KEYS_AN_ENTRY = 64;

    /** After this, keys begin a new entry, which has a new time. */
    private static final Duration ENTRY_LASTS = Duration.ofSeconds(30);

    private static final Pattern GO_AHEAD = Pattern.compile("(?s)(.*\\s)?(GA|SK|SKSK)\\s*");

    /** A message, or one party's turn at the keys, as it reads after erasures. */
    public record Line(Tty.Party from, Carrier carrier, String text) {}

    public Transcript adding(TextEntry entry) {
        return new Transcript(Lists.append(entries, entry));
    }

    /** A sender that keeps passing a limit adds one entry. */
    public Transcript addingRefusal(TextEntry refused) {
        return last().filter(it -> it.isCallers() && Objects.equals(it.refusal(), refused.refusal()))
                        .isPresent()
                ? this
                : adding(refused);
    }

    public Transcript addingKeys(Instant now, Carrier carrier, String keys) {
        TextEntry last = last().orElse(null);
        boolean goesOn = last != null
                && last.isKeys()
                && last.carrier() == carrier
                && last.text().length() < KEYS_AN_ENTRY
                && last.at() != null
                && now.isBefore(last.at().plus(ENTRY_LASTS));
        return goesOn
                ? changing(entries.size() - 1, entry -> entry.withText(entry.text() + keys))
                : adding(TextEntry.of(now, Tty.Party.CALLER, carrier, keys));
    }

    public Transcript changing(int place, UnaryOperator<TextEntry> change) {
        List<TextEntry> changed = new ArrayList<>(entries);
        changed.set(place, change.apply(entries.get(place)));
        return new Transcript(Collections.unmodifiableList(changed));
    }

    public Optional<TextEntry> last() {
        return entries.isEmpty() ? Optional.empty() : Optional.of(entries.get(entries.size() - 1));
    }

    public boolean isFullFor(Tty.Party party) {
        int count = 0;
        int length = 0;
        for (TextEntry entry : entries) {
            if (entry.from() == party) {
                count++;
                length += entry.text().length();
            }
        }
        return count >= MOST_ENTRIES || (party == Tty.Party.CALLER && length > MOST_CALLER_TEXT);
    }

    /** Pictures and refusals have no line. */
    public List<Line> lines() {
        return turns().stream()
                .filter(turn -> !turn.text().isEmpty())
                .map(turn -> new Line(turn.from(), turn.carrier(), turn.text()))
                .toList();
    }

    /**
     * Each turn's first entry, with its whole text after erasures. Keys are one turn until something else is written.
     */
    public List<TextEntry> turns() {
        List<TextEntry> firsts = new ArrayList<>();
        List<StringBuilder> texts = new ArrayList<>();
        for (TextEntry entry : entries) {
            if (firsts.isEmpty() || !isOneTurn(firsts.get(firsts.size() - 1), entry)) {
                firsts.add(entry);
                texts.add(new StringBuilder());
            }
            for (char next : entry.text().toCharArray()) {
                if (next == '\b' && entry.isKeys()) {
                    erase(firsts, texts);
                } else {
                    texts.get(texts.size() - 1).append(next);
                }
            }
        }
        return IntStream.range(0, firsts.size())
                .mapToObj(at -> firsts.get(at).withText(texts.get(at).toString()))
                .toList();
    }

    public List<Tty.Line> ttyLines() {
        return lines().stream()
                .filter(line -> line.carrier() == Carrier.TTY)
                .map(line -> new Tty.Line(line.from(), line.text()))
                .toList();
    }

    /** The caller has typed GA (go ahead) or SK (signing off) on a TTY. The last two entries are enough to tell. */
    public boolean isCentresTurn() {
        if (last().filter(it -> it.isKeys() && it.carrier() == Carrier.TTY).isEmpty()) {
            return false;
        }
        List<Line> tail = new Transcript(entries.subList(Math.max(0, entries.size() - 2), entries.size())).lines();
        return !tail.isEmpty()
                && tail.get(tail.size() - 1).from() == Tty.Party.CALLER
                && GO_AHEAD.matcher(tail.get(tail.size() - 1).text()).matches();
    }

    private static boolean isOneTurn(TextEntry first, TextEntry next) {
        return first.isKeys() && next.isKeys() && first.carrier() == next.carrier();
    }

    /** Both parties write at once in real-time text, so there a backspace can reach into the caller's earlier turn. */
    private static void erase(List<TextEntry> firsts, List<StringBuilder> texts) {
        TextEntry turn = firsts.get(firsts.size() - 1);
        int earliest = turn.carrier() == Carrier.RTT ? 0 : firsts.size() - 1;
        for (int at = firsts.size() - 1; at >= earliest; at--) {
            StringBuilder text = texts.get(at);
            if (isOneTurn(firsts.get(at), turn) && !text.isEmpty()) {
                text.setLength(text.offsetByCodePoints(text.length(), -1));
                return;
            }
        }
    }
}
