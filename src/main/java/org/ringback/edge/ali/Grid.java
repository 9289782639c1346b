package org.ringback.edge.ali;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A screen's text as rows and columns. */
final class Grid {
    private static final Pattern LINE_NOISE = Pattern.compile("[\\p{Cc}\\uFFFD]");

    private final AliLayout layout;
    private final List<String> rows = new ArrayList<>();
    private final Set<AliLayout.Field> damaged = EnumSet.noneOf(AliLayout.Field.class);

    Grid(String screen, AliLayout layout) {
        // A screen pasted from a page has no-break spaces.
        String text = screen.replace('\u00A0', ' ');
        this.layout = layout;
        Integer width = layout.rowWidth();
        if (width == null) {
            // Some providers start with a row end, and some do not. It is never a row.
            rows.addAll(List.of(text.replaceFirst("^(\r\n|\r|\n)", "").split("\r\n|\r|\n", -1)));
        } else {
            String flat = text.replaceAll("[\r\n]", "");
            for (int from = 0; from <= flat.length(); from += width) {
                rows.add(flat.substring(from, Math.min(flat.length(), from + width)));
            }
        }
    }

    /** A label beyond the end of a short screen is no misfit. */
    boolean fitsLayout() {
        return layout.labels().stream()
                .allMatch(label -> isCut(label)
                        || requireNonNull(label.pattern()).matcher(cut(label)).find());
    }

    /** The fields, among those asked for, that held line noise or were cut off. */
    Set<AliLayout.Field> damaged() {
        return damaged;
    }

    /** With single spaces. Nothing if blank or damaged. */
    Optional<String> get(AliLayout.Field field) {
        StringBuilder joined = new StringBuilder();
        for (AliLayout.Piece piece : layout.fields().getOrDefault(field, List.of())) {
            String text = cut(piece);
            if (LINE_NOISE.matcher(text).find() || (isCut(piece) && !(joined + text).isBlank())) {
                damaged.add(field);
                return Optional.empty();
            }
            joined.append(piece.pattern() == null ? text : found(piece.pattern(), text));
        }
        return Optional.of(joined.toString().strip().replaceAll(" +", " ")).filter(value -> !value.isEmpty());
    }

    /** For a name at the screen's foot, where the last row may have no row end. Noise in it is not worth a warning. */
    @Nullable
    String name(AliLayout.Field field) {
        return layout.fields().getOrDefault(field, List.of()).stream()
                .map(piece -> piece.pattern() == null ? cut(piece) : found(piece.pattern(), cut(piece)))
                .map(text -> text.strip().replaceAll(" +", " "))
                .filter(text -> !text.isEmpty() && !LINE_NOISE.matcher(text).find())
                .findFirst()
                .orElse(null);
    }

    /** The text stops before this piece does. A row that has its row end is whole, however short. */
    private boolean isCut(AliLayout.Piece piece) {
        return piece.row() > rows.size()
                || (piece.row() == rows.size() && rows.get(piece.row() - 1).length() <= piece.to());
    }

    private String cut(AliLayout.Piece piece) {
        String row = piece.row() > rows.size() ? "" : rows.get(piece.row() - 1);
        return (row + " ".repeat(Math.max(0, piece.to() + 1 - row.length()))).substring(piece.from(), piece.to() + 1);
    }

    private static String found(Pattern pattern, String text) {
        Matcher match = pattern.matcher(text);
        return match.find() ? requireNonNullElse(match.group(Math.min(1, match.groupCount())), "") : "";
    }
}
