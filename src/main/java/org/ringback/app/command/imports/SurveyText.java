package org.ringback.app.command.imports;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ringback.config.Scalar;
import org.ringback.core.policy.Words;
import org.ringback.feature.history.records.Change;
import org.ringback.feature.imports.Overlap;
import org.ringback.feature.imports.Survey;
import org.ringback.feature.imports.reader.Mapping;

/** A survey, for a person at a terminal. */
final class SurveyText {
    private static final int MOST_TYPES = 25;

    private SurveyText() {}

    static String of(Survey survey) {
        Mapping mapping = survey.mapping();
        boolean orders = mapping.kind() == Mapping.Kind.ORDERS;
        List<String> lines = new ArrayList<>();
        lines.add(Words.count(survey.rows(), "row") + ": "
                + Words.count(survey.incidents(), orders ? "order" : "incident") + ", " + survey.domestic()
                + (orders ? " in force; " : " domestic; ") + Words.count(survey.rejected(), "row") + " rejected.");
        if (survey.earliest() != null) {
            lines.add("From " + survey.earliest() + " to " + survey.latest() + ".");
        }
        section(
                lines,
                "Columns",
                mapping.columns().entrySet().stream()
                        .filter(field -> !field.getValue().isEmpty())
                        .map(field -> "%-12s %s"
                                .formatted(Scalar.spelling(field.getKey()), String.join(" + ", field.getValue()))));
        section(lines, "Domestic types", types(survey, Mapping.Code::isDomestic));
        section(lines, "Hazardous types, which show on the pop", types(survey, code -> code == Mapping.Code.HAZARD));
        section(lines, "Types for the centre to decide", types(survey, code -> code == Mapping.Code.UNDECIDED));
        section(
                lines,
                "As they were understood",
                survey.examples().stream()
                        .map(it -> "line " + it.line() + ": " + it.typeCode() + " " + it.at() + " "
                                + String.join("; ", it.addresses())));
        section(
                lines,
                survey.rejected() > survey.firstRejects().size() ? "The first rejects" : "Rejects",
                survey.firstRejects().stream().map(it -> "line " + it.line() + ": " + it.reason()));
        Overlap overlap = requireNonNullElse(survey.overlap(), Overlap.NONE);
        section(lines, "Replaced", entries(overlap, false));
        section(lines, "Kept beside another record with the same id", entries(overlap, true));
        section(lines, "Notes", survey.notes().stream());
        // A cell must not be able to steer the terminal.
        return lines.stream().map(line -> line.replaceAll("\\p{Cc}", " ")).collect(joining("\n"));
    }

    private static Stream<String> entries(Overlap overlap, boolean kept) {
        List<String> listed = overlap.records().stream()
                .filter(entry -> (entry.change() == Change.KEPT) == kept)
                .map(entry -> "line " + entry.line() + ": " + entry.id() + " " + Scalar.spelling(entry.change()))
                .toList();
        int more = (kept ? overlap.kept() : overlap.replaced()) - listed.size();
        return Stream.concat(listed.stream(), Stream.of("and " + more + " more").filter(line -> more > 0));
    }

    private static Stream<String> types(Survey survey, Predicate<Mapping.Code> wanted) {
        List<Survey.Type> types =
                survey.types().stream().filter(type -> wanted.test(type.code())).toList();
        return Stream.concat(
                types.stream()
                        .limit(MOST_TYPES)
                        .map(type -> "%7d  %-9s  %s".formatted(type.rows(), Scalar.spelling(type.code()), type.type())),
                Stream.of("and " + (types.size() - MOST_TYPES) + " more, which the mapping lists")
                        .filter(more -> types.size() > MOST_TYPES));
    }

    private static void section(List<String> lines, String title, Stream<String> items) {
        List<String> indented = items.map(item -> "  " + item).toList();
        if (!indented.isEmpty()) {
            lines.addAll(List.of("", title + ":"));
            lines.addAll(indented);
        }
    }
}
