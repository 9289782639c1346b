package org.ringback.feature.export.withhold;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.core.address.AddressWords;
import org.ringback.core.caller.Caller;
import org.ringback.core.caller.Civic;
import org.ringback.core.caller.LocationRecord;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.caller.TransferData;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.call.Location;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.cards.Interview;
import org.ringback.core.model.cards.Reply;
import org.ringback.core.model.history.History;
import org.ringback.core.model.history.HistoryQuery;
import org.ringback.core.model.history.Notice;
import org.ringback.core.model.incident.Incident;
import org.ringback.core.model.map.NearSite;
import org.ringback.core.model.map.Surroundings;
import org.ringback.core.policy.Code;
import org.ringback.core.policy.Policy;
import org.ringback.core.policy.Question;

/** Gathers, from every part of a case, the names, numbers and places that its text must not show. */
final class KnownFacts {

    /** These stand in a record's name field, and name nobody. */
    private static final Set<String> NOT_NAMES =
            Set.of("THE", "AND", "OF", "AT", "INC", "LLC", "MR", "MRS", "MS", "CALLER", "WIRELESS", "UNKNOWN");

    /** As {@link CallerText#phone} words it. */
    private static final Pattern NAME_ON_PHONE =
            Pattern.compile("From an? [\\w ]{1,40}+(?:\\(class [^)]*\\) ?)?+(?:, [+\\d-]+ )?\\((.+?)\\)\\.");

    private static final int LOCAL_DIGITS = 7;

    final Terms words = new Terms();
    final Terms places = new Terms();

    /** The last seven digits of each. */
    final Set<String> withheldNumbers = new HashSet<>();

    final Set<String> shownNumbers = new HashSet<>();

    /** Of the questions whose answers are withheld. */
    final Map<String, Category> labels = new HashMap<>();

    /** G5: a call has left the scene. It now belongs to another record, which may be sealed. */
    boolean sceneLostACall;

    /** Enough keys were pressed to spell a number. */
    boolean keysSpellSomething;

    /** Those whose answers name someone or somewhere. */
    private final Map<String, Category> factLabels = new HashMap<>();

    private final Set<Category> withheld;

    KnownFacts(Set<Category> withheld, Policy policy) {
        this.withheld = withheld;
        policy.cards().questions().forEach((id, question) -> learnLabel(id, question.gives(), question.label()));
    }

    void learn(Incident incident) {
        learnAnswers(incident.interview(), withheld);
        learnKeys(incident.callerKeys().and(incident.callbackNumber(), null), withheld);
        Stream.of(incident.address(), incident.overrides().address())
                .forEach(it -> learn(Category.PLACE, it, withheld));
        learnSurroundings(incident.surroundings(), withheld);
        incident.arrests().forEach(arrest -> learn(Category.PARTIES, arrest.name(), withheld));
        if (incident.history() != null) {
            learnHistory(incident.history(), withheld);
        }
        String lost = Code.SCENE_LOST_A_CALL.of().text();
        sceneLostACall =
                incident.supplements().stream().anyMatch(it -> it.text().equals(lost));
        learnLine(incident.text(), incident.openedBy(), withheld);
        incident.supplements().forEach(it -> learnLine(it.text(), it.by(), withheld));
    }

    /** @param leftOut the whole call is, so nothing of its caller may show in the rest */
    void learn(Call call, List<Callback> callbacks, boolean leftOut) {
        Set<Category> hidden = leftOut ? EnumSet.allOf(Category.class) : withheld;
        Location location = call.location();
        Stream.concat(
                        Stream.of(call.caller()),
                        location.bids().trail().stream().flatMap(it -> Stream.ofNullable(it.caller())))
                .distinct()
                .forEach(caller -> learnCaller(caller, hidden));
        TransferData theirs =
                location.transfer() == null ? null : location.transfer().data();
        if (theirs != null) {
            Stream.concat(Stream.of(theirs.record()), Stream.ofNullable(theirs.callerRecord()))
                    .forEach(record -> learnRecord(record, hidden));
        }
        if (location.report() != null) {
            learn(Category.PLACE, location.report().correction(), hidden);
            learn(Category.NAME, location.report().correction(), hidden);
        }
        learnNumber(call.ani(), hidden);
        callbacks.forEach(callback -> learnNumber(callback.number(), hidden));
        learnSurroundings(location.surroundings(), hidden);
        learnHistory(call.history(), hidden);
        learnAnswers(call.interview(), hidden);
        call.timeline().forEach(it -> learnLine(it.text(), it.by(), hidden));
        keysSpellSomething |= call.keys().chars().filter(Character::isDigit).count() >= 3;
    }

    static String localPart(String digits) {
        return digits.substring(Math.max(0, digits.length() - LOCAL_DIGITS));
    }

    private void learnLabel(String id, Question.@Nullable Fact gives, String label) {
        Subjects.of(id, gives).filter(withheld::contains).ifPresent(subject -> {
            labels.put(label, subject);
            if (Subjects.namesSomething(id, gives)) {
                factLabels.put(label, subject);
            }
        });
    }

    private void learnAnswers(Interview interview, Set<Category> hidden) {
        for (Reply reply : interview.replies()) {
            learnLabel(reply.question(), reply.gives(), reply.label());
            Subjects.of(reply.question(), reply.gives())
                    .filter(any -> Subjects.namesSomething(reply.question(), reply.gives()))
                    .ifPresent(subject -> learn(subject, reply.text(), hidden));
        }
    }

    /** A call that has gone to a scene or to another incident leaves its name behind, in Ringback's own sentence. */
    private void learnLine(String line, @Nullable String by, Set<Category> hidden) {
        NAME_ON_PHONE.matcher(line).results().forEach(name -> learn(Category.NAME, name.group(1), hidden));
        if (by != null) {
            learnOverwritten(line, hidden);
        }
    }

    /** An answer or a place that was corrected afterwards is now known only from the line that recorded it. */
    private void learnOverwritten(String line, Set<Category> hidden) {
        String said = line.replaceFirst("^Withdrawn: ", "");
        int colon = said.indexOf(": ");
        if (colon > 0) {
            String label = said.substring(0, colon);
            Category subject = label.equals("Location") ? Category.PLACE : factLabels.get(label);
            if (subject != null) {
                learn(subject, said.substring(colon + 2, OwnWording.endOfValue(said, colon)), hidden);
            }
        }
    }

    private void learnCaller(Caller caller, Set<Category> hidden) {
        Stream.of(caller.callbackNumber(), caller.desk(), caller.pani()).forEach(number -> learnNumber(number, hidden));
        learnRecord(caller.record(), hidden);
    }

    private void learnRecord(LocationRecord record, Set<Category> hidden) {
        Civic civic = record.civic();
        Stream.of(record.name(), civic.occupant()).forEach(name -> learn(Category.NAME, name, hidden));
        learnNumber(record.callbackNumber(), hidden);
        Stream.of(
                        civic.oneLine().orElse(null),
                        civic.landmark(),
                        civic.community(),
                        civic.postalCommunity(),
                        civic.occupant())
                .forEach(place -> learn(Category.PLACE, place, hidden));
    }

    private void learnSurroundings(@Nullable Surroundings around, Set<Category> hidden) {
        if (around != null) {
            Stream.concat(
                            Stream.ofNullable(around.site()),
                            Stream.concat(around.near().stream(), Stream.ofNullable(around.crossing()))
                                    .map(NearSite::site))
                    .forEach(site -> learn(Category.PLACE, site.text(), hidden));
        }
    }

    private void learnHistory(History history, Set<Category> hidden) {
        learnKeys(history.query(), hidden);
        history.pastAddresses().forEach(past -> learn(Category.PLACE, past.address(), hidden));
        history.notices().stream()
                .filter(notice -> notice.kind() != Notice.Kind.INCIDENT)
                .forEach(notice -> learn(Category.HISTORY, notice.text(), hidden));
    }

    private void learnKeys(HistoryQuery keys, Set<Category> hidden) {
        keys.numbers().forEach(number -> learnNumber(number, hidden));
        keys.addresses().forEach(address -> learn(Category.PLACE, address, hidden));
    }

    private void learn(Category subject, @Nullable String text, Set<Category> hidden) {
        if (text != null && subject == Category.NUMBER) {
            learnNumber(PhoneNumber.parse(text).orElse(null), hidden);
        } else if (text != null && hidden.contains(subject)) {
            switch (subject) {
                case PLACE -> learnPlace(text);
                case HISTORY -> learnPassage(text);
                default -> learnName(text);
            }
        }
    }

    /** One word, such as "none", is not worth finding everywhere. */
    private void learnPassage(String text) {
        if (Token.in(text).size() > 1) {
            words.addPhrase(text);
        }
    }

    private void learnNumber(@Nullable PhoneNumber number, Set<Category> hidden) {
        if (number == null || number.digits().length() < LOCAL_DIGITS) {
            return;
        }
        String local = localPart(number.digits());
        if (hidden.contains(Category.NUMBER)) {
            withheldNumbers.add(local);
            words.addPhrase(local.substring(3));
        } else {
            shownNumbers.add(local);
        }
    }

    /** In "her ex, Will", only the capital tells the name from the sentence. */
    private void learnName(String name) {
        Token.in(name).stream()
                .filter(word -> word.key().length() > 1
                        || Character.isIdeographic(word.key().codePointAt(0)))
                .filter(word -> !word.isNumber() && !NOT_NAMES.contains(word.key()))
                .filter(word -> !AddressWords.isProse(word.key()) || Character.isUpperCase(name.charAt(word.start())))
                .forEach(words::addWord);
        learnPassage(name);
    }

    private void learnPlace(String line) {
        for (String part : line.split(",", -1)) {
            List<Token> tokens = Token.in(part);
            if (tokens.size() > 1) {
                places.addPhrase(part);
            }
            if (tokens.size() > 2 && tokens.get(0).isNumber()) {
                places.addPhrase(part.substring(tokens.get(1).start()));
            }
            for (int at = 0; at < tokens.size(); at++) {
                String key = tokens.get(at).key();
                // In Park Ave, a street type is the name.
                boolean namesStreet = at + 1 < tokens.size()
                        && AddressWords.isStreetType(tokens.get(at + 1).key());
                boolean common = AddressWords.isProse(key)
                        || AddressWords.isDirection(key)
                        || AddressWords.isUnit(key)
                        || (AddressWords.isStreetType(key) && !namesStreet);
                if (key.length() > 2 && !common) {
                    places.addWord(tokens.get(at));
                }
            }
        }
    }
}
