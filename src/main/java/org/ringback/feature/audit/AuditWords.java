package org.ringback.feature.audit;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.FieldWords;
import org.ringback.config.TextFile;
import org.ringback.core.policy.Words;
import org.ringback.http.access.Role;

/** An entry's action and subject as the screen words them. Entries are stored with the API's names, old ones too. */
final class AuditWords {
    private static final Map<String, String> ACTIONS = TextFile.builtIn("/audit-actions.txt")
            .lines()
            .filter(line -> !line.isBlank() && !line.startsWith("#"))
            .map(line -> line.split(" +", 2))
            .collect(Collectors.toUnmodifiableMap(parts -> parts[0], parts -> parts[1]));

    /** A subject that is about one record starts with its id. */
    private static final Pattern ID = Pattern.compile("(?:incidentId=)?([\\w.-]*)");

    private static final Pattern PARAMETER = Pattern.compile("(^| )([a-z][A-Za-z]+)=");
    private static final Pattern ROLES = Pattern.compile("\\[([A-Z_, ]+)]$");
    private static final Pattern LAST_SECONDS = Pattern.compile("(?<=^, last )(\\d{1,9}) s$");

    private AuditWords() {}

    static Optional<String> known(String action) {
        return Optional.ofNullable(ACTIONS.get(action));
    }

    static String action(AuditLog.Entry entry) {
        return known(entry.action()).orElse(entry.action());
    }

    /** What may be the id of its record. */
    static String idIn(AuditLog.Entry entry) {
        Matcher id = ID.matcher(entry.subject());
        return id.lookingAt() ? id.group(1) : "";
    }

    /** @param name that of {@link #idIn}, if that is a record's */
    static String subject(AuditLog.Entry entry, RecordNames.@Nullable Name name) {
        String subject = entry.subject();
        String action = entry.action();
        if (name != null) {
            return name.words()
                    + LAST_SECONDS
                            .matcher(ID.matcher(subject).replaceFirst(""))
                            .replaceAll(last -> Words.seconds(Duration.ofSeconds(Long.parseLong(last.group(1)))));
        }
        if (action.startsWith("users.") || action.startsWith("tokens.")) {
            return ROLES.matcher(subject)
                    .replaceAll(roles -> Stream.of(Role.values())
                            .filter(role -> roles.group(1).contains(role.name()))
                            .map(Words::named)
                            .collect(joining(", ")));
        }
        if (action.startsWith("positions.")) {
            return "Position " + subject;
        }
        if (action.startsWith("history.batches.")) {
            return "Import " + subject;
        }
        if (action.startsWith("history.uploads") || action.startsWith("map.uploads")) {
            // An upload's id means nothing to a reader. The file's name follows it.
            return subject.replaceFirst("^[^:]*(: )?", "");
        }
        return PARAMETER.matcher(subject).lookingAt()
                ? PARAMETER
                        .matcher(subject)
                        .replaceAll(it -> (it.group(1).isEmpty() ? "" : "; ") + FieldWords.label(it.group(2)) + ": ")
                : subject;
    }
}
