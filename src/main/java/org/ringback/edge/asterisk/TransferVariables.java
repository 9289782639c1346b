package org.ringback.edge.asterisk;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.core.caller.TransferNotice;
import org.ringback.core.id.CallId;
import org.ringback.core.location.TransferEvent;
import org.ringback.core.policy.DirectoryEntry;

/** What the dialplan and Ringback tell each other of transfers between centres. See {@code ringback-outgoing.conf}. */
final class TransferVariables {
    /** On a caller's leg: its Ringback-Transfer, Call-Info and Geolocation headers, between bars. */
    static final String RECEIVED = "RINGBACK_TRANSFER";

    /** On a leg to another centre: the secret, a bar, and the caller's leg or the leg that rang them back. */
    static final String SENT = "RINGBACK_SENT";

    /** A global: where other centres fetch from, or nothing. */
    static final String URL = "RINGBACK_DATA_URL";

    /** A global: the numbers of the directory's centres, each between hyphens. */
    static final String CENTRES = "RINGBACK_CENTRES";

    /** Ends the call log's mark on a call that came from another centre. */
    static final String IN_CALL_LOG = "|TRANSFERRED";

    /** Asterisk drops an action that has a line of over 1 KB. */
    private static final int MOST_CENTRES = 80;

    private static final Pattern SENT_FORM = Pattern.compile("([0-9a-f-]{32,48})\\|(.+)");

    private TransferVariables() {}

    static Optional<TransferEvent> event(Channel channel, String name, @Nullable String value) {
        if (value == null) {
            return Optional.empty();
        }
        if (name.equals(RECEIVED) && channel.isIncoming() && value.contains("|")) {
            // An event escapes each question mark, and the dialplan lets no other backslash through.
            String[] headers = (value.replace("\\", "") + "||").split("\\|", -1);
            // The dialplan sets it only for a transfer, but may have cut off the words that showed it to be one.
            return TransferNotice.of(headers[0], headers[1], headers[2])
                    .or(() -> Optional.of(new TransferNotice(null, null, List.of())))
                    .map(notice -> new TransferEvent.Announced(new CallId(channel.id), notice));
        }
        Matcher sent = SENT_FORM.matcher(value);
        if (!name.equals(SENT) || !sent.matches()) {
            return Optional.empty();
        }
        CallId call = CallbackTranslator.dialledFrom(sent.group(2))
                .map(origination -> origination.callback().call())
                .orElseGet(() -> new CallId(sent.group(2)));
        return Optional.of(new TransferEvent.Offered(call, Secrets.digest(sent.group(1))));
    }

    /** A desk phone can dial only ten digits. */
    static Map<String, String> globals(@Nullable String url, List<DirectoryEntry> directory) {
        String centres = directory.stream()
                .filter(entry -> entry.kind() == DirectoryEntry.Kind.CENTRE)
                .map(DirectoryEntry::number)
                .filter(number -> number.matches("\\d{10}"))
                .distinct()
                .limit(MOST_CENTRES)
                .collect(Collectors.joining("-", "-", "-"));
        return Map.of(URL, url == null ? "" : url, CENTRES, centres);
    }
}
