package org.ringback.http;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ringback.core.caller.PhoneNumber;

/**
 * A request's JSON object. Each fault in it is a 400 that names the field.
 *
 * <p>It is not bound to records by Jackson: most bodies have one or two fields, each with a limit of its own, so a
 * record for each and the wording of Jackson's faults take more code than this class does.
 */
public final class Body {
    private static final int LONGEST_TEXT = 20_000;

    /** As a tree, a body of empty objects takes thirty times its size. */
    private static final ObjectReader READER = Json.MAPPER
            .reader()
            .with(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxTokenCount(200_000)
                            .build())
                    .build());

    private final JsonNode fields;

    private Body(JsonNode fields) {
        this.fields = fields;
    }

    /** A field that is not among these is refused, since a misspelt address would otherwise be lost unnoticed. */
    public static Body of(RoutingContext context, String... known) {
        JsonNode fields;
        try {
            fields = context.body().isEmpty()
                    ? Json.MAPPER.createObjectNode()
                    : READER.readTree(context.body().buffer().getBytes());
        } catch (StreamConstraintsException overALimit) {
            throw Problem.badRequest("The body's JSON has too many values, or is nested too deeply.");
        } catch (IOException malformed) {
            throw Problem.badRequest("The body is not valid JSON.");
        }
        if (!fields.isObject()) {
            throw Problem.badRequest("The body must be a JSON object.");
        }
        fields.fieldNames().forEachRemaining(name -> {
            if (!List.of(known).contains(name)) {
                throw Problem.badRequest(
                        "There is no field \"" + name + "\" here. The fields are: " + String.join(", ", known) + ".");
            }
        });
        return new Body(fields);
    }

    public String text(String name) {
        return optionalText(name).orElseThrow(() -> Problem.inField(name, "is required"));
    }

    public String text(String name, int longest) {
        return Optional.of(text(name))
                .filter(text -> text.length() <= longest)
                .orElseThrow(() -> expected(name, "text of up to " + longest + " characters"));
    }

    /** Exactly as it was sent, at any length: a password, or a file's text. */
    public String verbatim(String name) {
        if (!fields.path(name).isTextual()) {
            throw expected(name, "text");
        }
        return fields.path(name).asText();
    }

    /** False if it is left out. */
    public boolean flag(String name) {
        if (has(name) && !fields.path(name).isBoolean()) {
            throw expected(name, "true or false");
        }
        return fields.path(name).asBoolean();
    }

    public Optional<Integer> optionalCount(String name) {
        return optional(
                name,
                "a whole number",
                text -> Optional.of(text)
                        .filter(digits -> digits.matches("\\d{1,9}"))
                        .map(Integer::valueOf));
    }

    public Optional<Double> optionalDecimal(String name) {
        if (has(name) && !fields.path(name).isNumber()) {
            throw expected(name, "a number");
        }
        return Optional.of(fields.path(name)).filter(JsonNode::isNumber).map(JsonNode::asDouble);
    }

    public boolean has(String name) {
        return fields.hasNonNull(name);
    }

    /** An object inside this one, whose fields may have any names. */
    public Optional<Body> optionalObject(String name) {
        if (has(name) && !fields.path(name).isObject()) {
            throw expected(name, "an object");
        }
        return Optional.of(fields.path(name)).filter(JsonNode::isObject).map(Body::new);
    }

    /** A list of objects, which may have only these fields. Empty if it is left out. */
    public List<Body> objects(String name, int most, String... known) {
        List<Body> items =
                items(name, most, JsonNode::isObject, "objects").map(Body::new).toList();
        if (!items.stream().allMatch(item -> List.of(known).containsAll(item.names()))) {
            throw expected(name, "a list of objects with only these fields: " + String.join(", ", known));
        }
        return items;
    }

    /** A list of texts, without the blank ones. Empty if it is left out. */
    public List<String> texts(String name, int most, int longest) {
        return items(
                        name,
                        most,
                        item -> item.isTextual() && item.asText().length() <= longest,
                        "texts of up to " + longest + " characters")
                .map(item -> item.asText().strip())
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private Stream<JsonNode> items(String name, int most, Predicate<JsonNode> fits, String what) {
        JsonNode list = fields.path(name);
        if (has(name)
                && !(list.isArray() && list.size() <= most && list.valueStream().allMatch(fits))) {
            throw expected(name, "a list of up to " + most + " " + what);
        }
        return list.valueStream();
    }

    public List<String> names() {
        return fields.propertyStream().map(Map.Entry::getKey).toList();
    }

    /** An object's values, each as JSON. */
    public Map<String, String> jsonByKey(String name) {
        if (!fields.path(name).isObject()) {
            throw expected(name, "an object");
        }
        Map<String, String> values = new LinkedHashMap<>();
        fields.path(name).forEachEntry((key, value) -> values.put(key, value.toString()));
        return values;
    }

    public <E extends Enum<E>> List<E> choices(String name, Class<E> type) {
        Supplier<Problem> wrong = () -> expected(name, "a list, each " + choices(type));
        if (!fields.path(name).isArray()) {
            throw wrong.get();
        }
        return fields.path(name)
                .valueStream()
                .map(item -> constant(type, item.asText()).orElseThrow(wrong))
                .toList();
    }

    /** A blank counts as left out. A whole number counts as its digits, as a type code or a phone number may come. */
    public Optional<String> optionalText(String name) {
        JsonNode value = fields.path(name);
        if (value.isMissingNode() || value.isNull()) {
            return Optional.empty();
        }
        if (!(value.isTextual() || value.isIntegralNumber()) || value.asText().length() > LONGEST_TEXT) {
            throw expected(name, "text of up to " + LONGEST_TEXT + " characters");
        }
        return Optional.of(value.asText().strip()).filter(text -> !text.isEmpty());
    }

    public Optional<PhoneNumber> optionalNumber(String name) {
        return optional(
                name,
                "a phone number with its area code, such as 719-555-0100",
                text -> PhoneNumber.parse(text).filter(number -> number.isNorthAmerican() || number.isInternational()));
    }

    public <T> Optional<T> optional(String name, String expected, Function<String, Optional<T>> parse) {
        return optionalText(name).map(text -> parse.apply(text).orElseThrow(() -> expected(name, expected)));
    }

    public <E extends Enum<E>> E choice(String name, Class<E> type) {
        return optionalChoice(name, type).orElseThrow(() -> expected(name, choices(type)));
    }

    public <E extends Enum<E>> Optional<E> optionalChoice(String name, Class<E> type) {
        return optional(name, choices(type), text -> constant(type, text));
    }

    private static <E extends Enum<E>> Optional<E> constant(Class<E> type, String text) {
        return Stream.of(type.getEnumConstants())
                .filter(it -> it.name().equalsIgnoreCase(text))
                .findFirst();
    }

    private static <E extends Enum<E>> String choices(Class<E> type) {
        return "one of " + Stream.of(type.getEnumConstants()).map(Enum::name).collect(joining(", "));
    }

    private static Problem expected(String name, String expected) {
        return Problem.inField(name, "must be " + expected);
    }
}
