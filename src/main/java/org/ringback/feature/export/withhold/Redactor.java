package org.ringback.feature.export.withhold;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.history.SealedText;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Rule;

/**
 * Every text of an export passes through one. Show it the whole case before asking it for any text, since a name in the
 * last call may be in the first one's notes.
 */
public final class Redactor {

    public static final String MARK = "[withheld]";

    /** Text that is pasted, or typed on a phone, has other dashes and spaces than a keyboard's. */
    private static final String GAP = "(?:\\h?[\\p{Pd}\\u2212/]\\h?|\\.|\\h{1,2})?";

    private static final Pattern PHONE = Pattern.compile(
            "\\+\\d[\\d\\h().\\p{Pd}]{6,20}\\d|(?<!\\d)(?:1" + GAP + ")?(?:\\(?\\d{3}\\)?[\\h.\\p{Pd}]?" + GAP
                    + ")?\\d{3}" + GAP + "\\d{4}(?!\\d)",
            Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern DIGITS =
            Pattern.compile("\\d[\\d\\s()./\\p{Pd}\\u2212]{5,200}\\d", Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern EMAIL = Pattern.compile("[\\w.+-]{1,64}@[\\w.-]{1,200}\\w");
    private static final String MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?";
    private static final String DAY = "\\d{1,2}(?:st|nd|rd|th)?";
    private static final Pattern BIRTH_DATE = Pattern.compile(
            "\\b(?:d\\.?o\\.?b\\.?|date of birth|birth ?da(?:te|y)|born)(?: is| on)?[\\h:]{0,3}(?<date>"
                    + "\\d{1,4}[/.\\p{Pd}]\\d{1,2}[/.\\p{Pd}]\\d{1,4}|\\d{6,8}|"
                    + "(?:%1$s %2$s|%2$s %1$s)(?:,? \\d{4})?)".formatted(MONTH, DAY),
            Pattern.CASE_INSENSITIVE);
    private static final Pattern KEY = Pattern.compile("(?<=The caller pressed )\\d");

    /** X3's quotation joins turns and cuts long ones, in the middle of words too. The texts themselves are shown. */
    private static final Pattern QUOTATION = Pattern.compile("(?<=The caller wrote: \").*(?=\")");

    /** A vehicle's report is a provider's comment, which may say anything about anyone. */
    private static final String CRASH_REPORT = Code.CRASH_DATA.of("").text();

    private static final Pattern SEALED = Pattern.compile(SealedText.MATCHES, Pattern.CASE_INSENSITIVE);
    private static final Pattern PAST = Pattern.compile(
            "history|(?:earlier|prior|previous|past) (?:call|incident|arrest|report|assault|violence)|\\bpriors\\b"
                    + "|take care[:,]|hazard on file|\\ba note (?:on|says)|probation|parole|\\bwarrants?\\b"
                    + "|(?:protection|protective|restraining|court|no.contact) order|order of protection",
            Pattern.CASE_INSENSITIVE);

    /** H4 is here because the card that opens by itself depends on history. */
    private static final Set<Rule> HISTORY_RULES =
            EnumSet.of(Rule.R1, Rule.R2, Rule.R5, Rule.H1, Rule.H2, Rule.H4, Rule.G4);

    /** Which of these heads the line, and where it stands, would tell whether history was found. */
    private static final Pattern HISTORY_LINE = Pattern.compile("(?:Danger|History): ");

    private static final Pattern HEADING = Pattern.compile("(?:Danger|History|What happened|Callback): |");

    private final boolean forPublic;
    private final boolean withholdsAnything;
    private final Set<Category> withheld;
    private final KnownFacts known;
    private final Terms chosen = new Terms();

    private Redactor(boolean forPublic, Set<Category> withheld, List<String> phrases, Policy policy) {
        this.forPublic = forPublic;
        this.withholdsAnything = !withheld.isEmpty() || !phrases.isEmpty();
        this.withheld = withheld;
        this.known = new KnownFacts(withheld, policy);
        phrases.forEach(chosen::addPhrase);
    }

    /** It changes nothing. */
    public static Redactor forWholeRecord(Policy policy) {
        return new Redactor(false, Set.of(), List.of(), policy);
    }

    /** @param phrases what the supervisor has found that Ringback does not know of */
    public static Redactor forPublic(Set<Category> withheld, List<String> phrases, Policy policy) {
        return new Redactor(true, withheld, phrases, policy);
    }

    public boolean isForPublic() {
        return forPublic;
    }

    public boolean withholdsAnything() {
        return withholdsAnything;
    }

    public boolean withholds(Category category) {
        return withheld.contains(category);
    }

    /** Whether the incident that it has learnt may have the words of a caller who has since left its scene. */
    public boolean sceneLostACall() {
        return known.sceneLostACall;
    }

    public void learn(Incident incident) {
        known.learn(incident);
    }

    /** @param leftOut the whole call is, so nothing of its caller may show in the rest */
    public void learn(Call call, List<Callback> callbacks, boolean leftOut) {
        known.learn(call, callbacks, leftOut);
    }

    /** A value that is all of one category. */
    public @Nullable String field(Category category, @Nullable Object value) {
        return value == null ? null : withholds(category) ? MARK : text(value.toString());
    }

    /** Staff, agencies and codes lose only what the supervisor chose. Marking a shared surname would give it away. */
    public @Nullable String name(@Nullable String name) {
        if (name == null) {
            return null;
        }
        List<Token> tokens = Token.in(name);
        return masked(name, characters(tokens, chosen.foundIn(tokens), name));
    }

    public String answer(Reply reply, String words) {
        return Subjects.of(reply.question(), reply.gives())
                        .filter(this::withholds)
                        .isPresent()
                ? MARK
                : text(words);
    }

    /** Empty if even the fact that there is such a line is withheld. */
    public Optional<String> line(@Nullable Rule rule, String text, boolean automatic) {
        if (!forPublic) {
            return Optional.of(text);
        }
        boolean allHistory = (withholds(Category.HISTORY) && rule != null && HISTORY_RULES.contains(rule))
                || isAllMarked(text, history(text));
        if (automatic && allHistory) {
            return Optional.empty();
        }
        return Optional.of(rule == Rule.G1 && withholds(Category.PLACE) ? MARK : shown(text, automatic));
    }

    public String text(String text) {
        return forPublic ? shown(text, false) : text;
    }

    /** The marks are found first, since a note on file is known only whole, and a cut may take half of one. */
    private String shown(String text, boolean automatic) {
        BitSet marks = marks(text);
        BitSet cuts = ownHistory(text, automatic, marks);
        StringBuilder kept = new StringBuilder();
        BitSet keptMarks = new BitSet();
        for (int at = cuts.nextClearBit(0); at < text.length(); at = cuts.nextClearBit(at + 1)) {
            keptMarks.set(kept.length(), marks.get(at));
            kept.append(text.charAt(at));
        }
        String shown = masked(kept.toString(), keptMarks);
        return cuts.isEmpty() ? shown : shown.strip();
    }

    /**
     * What Ringback said of history goes with no mark, because a mark would show that it had found some.
     *
     * @param marks loses the heading of each line that is cut only in part
     */
    private BitSet ownHistory(String text, boolean automatic, BitSet marks) {
        BitSet cuts = new BitSet();
        int start = 0;
        for (String line : text.split("\n", -1)) {
            if (automatic || HISTORY_LINE.matcher(line).lookingAt()) {
                String said = HEADING.matcher(line).replaceFirst("");
                int offset = start + line.length() - said.length();
                BitSet history = history(said);
                if (isAllMarked(said, history)) {
                    cuts.set(start, start + line.length() + 1);
                } else if (!history.isEmpty()) {
                    marks.clear(start, offset);
                    history.stream().forEach(at -> cuts.set(offset + at, offset + withFullStop(said, at + 1)));
                    // A space left at the line's end would show the cut.
                    int lastKept = cuts.previousClearBit(start + line.length() - 1);
                    if (lastKept >= start && text.charAt(lastKept) == ' ') {
                        cuts.set(lastKept);
                    }
                }
            }
            start += line.length() + 1;
        }
        return cuts;
    }

    private static int withFullStop(String text, int end) {
        return text.startsWith(". ", end) ? end + 2 : end;
    }

    /** For a caller's turns at the keys, where the centre may have cut in halfway through a word. */
    public List<String> turns(List<String> turns) {
        if (!forPublic) {
            return turns;
        }
        BitSet joined = marks(String.join("", turns));
        List<String> shown = new ArrayList<>();
        int start = 0;
        for (String turn : turns) {
            BitSet marks = marks(turn);
            marks.or(joined.get(start, start + turn.length()));
            shown.add(masked(turn, marks));
            start += turn.length();
        }
        return shown;
    }

    private BitSet marks(String text) {
        List<Token> tokens = Token.in(text);
        BitSet words = known.words.foundIn(tokens);
        if (withholds(Category.PLACE)) {
            words.or(Places.among(text, tokens, known.places));
        }
        BitSet marks = characters(tokens, words, text);
        if (!marks.isEmpty()) {
            marks.andNot(OwnWording.in(text));
        }
        marks.or(characters(tokens, chosen.foundIn(tokens), text));
        marks.or(history(text));
        markNumbers(text, marks);
        known.labels.keySet().forEach(label -> markValues(label + ": ", text, marks));
        if (withholdsAnything) {
            mark(QUOTATION, text, marks, any -> true);
            markValues(CRASH_REPORT, text, marks);
        }
        if (withholds(Category.PLACE)) {
            Places.markStated(text, marks);
        }
        if (withholds(Category.NAME) || withholds(Category.NUMBER) || withholds(Category.PARTIES)) {
            mark(EMAIL, text, marks, any -> true);
        }
        if (withholds(Category.NAME) || withholds(Category.PARTIES)) {
            Matcher born = BIRTH_DATE.matcher(text);
            while (born.find()) {
                marks.set(born.start("date"), born.end("date"));
            }
        }
        return marks;
    }

    private void markNumbers(String text, BitSet marks) {
        mark(
                DIGITS,
                text,
                marks,
                digits -> IntStream.rangeClosed(0, digits.length())
                        .mapToObj(end -> KnownFacts.localPart(digits.substring(0, end)))
                        .anyMatch(known.withheldNumbers::contains));
        if (withholds(Category.NUMBER) || withholds(Category.PARTIES) || known.sceneLostACall) {
            mark(PHONE, text, marks, digits -> !known.shownNumbers.contains(KnownFacts.localPart(digits)));
        }
        if (known.keysSpellSomething && (withholds(Category.NUMBER) || withholds(Category.PLACE))) {
            mark(KEY, text, marks, any -> true);
        }
    }

    private static void mark(Pattern pattern, String text, BitSet marks, Predicate<String> ofItsDigits) {
        pattern.matcher(text)
                .results()
                .filter(found -> ofItsDigits.test(digitsOf(found.group())))
                .forEach(found -> marks.set(found.start(), found.end()));
    }

    /** In ASCII, whatever script they were typed in. */
    private static String digitsOf(String text) {
        return text.codePoints()
                .filter(Character::isDigit)
                .mapToObj(digit -> String.valueOf(Character.digit(digit, 10)))
                .collect(joining());
    }

    private static void markValues(String lead, String text, BitSet marks) {
        int at = text.indexOf(lead);
        while (at >= 0) {
            int end = OwnWording.endOfValue(text, at + lead.length());
            marks.set(at + lead.length(), end);
            at = text.indexOf(lead, end);
        }
    }

    /** Each sentence that speaks of the past, with all that follows from it. R4: a sealed record is never spoken of. */
    private BitSet history(String text) {
        BitSet marks = new BitSet();
        markSentences(SEALED, text, marks);
        if (withholds(Category.HISTORY)) {
            markSentences(PAST, text, marks);
            known.labels.forEach((label, subject) -> {
                if (subject == Category.HISTORY && text.contains('"' + label + '"')) {
                    markSentences(Pattern.compile(Pattern.quote('"' + label + '"')), text, marks);
                }
            });
        }
        return marks;
    }

    private static void markSentences(Pattern pattern, String text, BitSet marks) {
        Matcher found = pattern.matcher(text);
        for (int from = 0; found.find(from); ) {
            int stop = text.lastIndexOf(". ", found.start());
            int start = Math.max(text.lastIndexOf('\n', found.start()) + 1, stop < 0 ? 0 : stop + 2);
            from = OwnWording.endOfValue(text, found.end());
            marks.set(start, from);
        }
    }

    private static boolean isAllMarked(String text, BitSet marks) {
        return !marks.isEmpty()
                && IntStream.range(0, text.length())
                        .allMatch(at -> marks.get(at) || !Character.isLetterOrDigit(text.charAt(at)));
    }

    /** With whatever is joined to those tokens, as the B is in 4B. */
    private static BitSet characters(List<Token> tokens, BitSet found, String text) {
        BitSet marks = new BitSet();
        found.stream().mapToObj(tokens::get).forEach(token -> {
            int start = token.start();
            int end = token.end();
            while (start > 0 && !marks.get(start - 1) && Character.isLetterOrDigit(text.charAt(start - 1))) {
                start--;
            }
            while (end < text.length() && !marks.get(end) && Character.isLetterOrDigit(text.charAt(end))) {
                end++;
            }
            marks.set(start, end);
        });
        return marks;
    }

    /** Marks with only spaces and commas between them become one, so that none tells a length or a count of words. */
    private static String masked(String text, BitSet marks) {
        StringBuilder shown = new StringBuilder();
        int from = 0;
        for (int start = marks.nextSetBit(0); start >= 0; start = marks.nextSetBit(from)) {
            String between = text.substring(from, start);
            if (from == 0 || !between.matches("[ ,.#&/-]*")) {
                shown.append(between).append(MARK);
            }
            from = marks.nextClearBit(start);
        }
        return shown.append(text, from, text.length()).toString();
    }
}
