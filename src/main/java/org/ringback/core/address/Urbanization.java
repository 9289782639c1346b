package org.ringback.core.address;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A Puerto Rican housing estate. One town may have the same street and number in several, so two that differ are two
 * places. An address keeps it as a remark.
 *
 * @param name without its articles; empty if none is given
 */
record Urbanization(String name) {
    private static final String MARK = "URB ";
    private static final Pattern NAMED = RegionalForms.anyCase("\\bURB(?:ANI[ZS]A[CT]I[OÓ]N)?\\b[.:]?"
            + "((?: +(?!(?:CALLE|CLL|AVENIDA|AVE)\\b|[A-Z]{1,2}-?\\d)[\\p{L}.']+){1,6})");
    private static final Rewrite ARTICLES = new Rewrite("\\b(EL|LA|LOS|LAS|DE|DEL) ", "");

    static Urbanization in(String line) {
        Matcher named = NAMED.matcher(line);
        return new Urbanization(
                named.find() ? ARTICLES.of(Tokens.plain(named.group(1))).strip() : "");
    }

    static String removedFrom(String line) {
        return NAMED.matcher(line).replaceFirst(",");
    }

    static Urbanization among(List<String> remarks) {
        return new Urbanization(remarks.stream()
                .filter(Urbanization::isRemark)
                .map(remark -> remark.substring(MARK.length()))
                .findFirst()
                .orElse(""));
    }

    static boolean isRemark(String remark) {
        return remark.startsWith(MARK);
    }

    Address addedTo(Address address) {
        return name.isEmpty()
                ? address
                : new Address(
                        address.spot(),
                        address.street(),
                        address.units(),
                        Stream.concat(address.remarks().stream(), Stream.of(MARK + name))
                                .toList());
    }

    /** The most alike that two addresses in these can be. With no comma, the town runs on from the name. */
    Likeness likenessTo(Urbanization other) {
        if (Spelling.same(name, other.name)) {
            return Likeness.SAME;
        }
        boolean alike = name.isEmpty()
                || other.name.isEmpty()
                || name.startsWith(other.name + " ")
                || other.name.startsWith(name + " ")
                || Spelling.near(name, other.name)
                || Spelling.abbreviates(name, other.name);
        return alike ? Likeness.POSSIBLE : Likeness.DIFFERENT;
    }
}
