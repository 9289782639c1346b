package org.ringback.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializerBase;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON schemas of the API's views, from the records that {@link Json} writes. */
final class Schemas {
    private static final Set<Class<?>> WHOLE = Set.of(int.class, Integer.class, long.class, Long.class);

    /** Clients are generated from these names, so they stay as release 0.1.0 had them. */
    private static final Map<String, String> RELEASED_NAMES = Map.of(
            "DispatchRequest",
            "Errand",
            "RecordReport",
            "Report",
            "Seal",
            "HistoryFilesSeal",
            "HistoryDetailPastAddress",
            "PastAddress");

    private final ObjectNode named = Json.MAPPER.createObjectNode();
    private final Map<JavaType, String> names = new HashMap<>();

    ObjectNode named() {
        return named;
    }

    JsonNode of(Type type) {
        return of(Json.MAPPER.constructType(type));
    }

    private JsonNode of(JavaType type) {
        Class<?> raw = type.getRawClass();
        ObjectNode schema = Json.MAPPER.createObjectNode();
        if (raw.isEnum()) {
            Stream.of(raw.getEnumConstants())
                    .map(constant -> ((Enum<?>) constant).name())
                    .forEach(schema.put("type", "string").putArray("enum")::add);
        } else if (type.isCollectionLikeType() || type.isArrayType()) {
            schema.put("type", "array").set("items", of(type.getContentType()));
        } else if (type.isMapLikeType()) {
            schema.put("type", "object").set("additionalProperties", of(type.getContentType()));
        } else if (raw == Instant.class) {
            schema.put("type", "string").put("format", "date-time");
        } else if (raw == boolean.class || raw == Boolean.class) {
            schema.put("type", "boolean");
        } else if (raw.isPrimitive() || Number.class.isAssignableFrom(raw)) {
            schema.put("type", WHOLE.contains(raw) ? "integer" : "number");
        } else if (isWrittenAsText(type)) {
            schema.put("type", "string");
        } else if (raw.isRecord()) {
            schema.put("$ref", "#/components/schemas/" + define(type));
        }
        return schema;
    }

    private static boolean isWrittenAsText(JavaType type) {
        try {
            return type.hasRawClass(String.class)
                    || Json.MAPPER.getSerializerProviderInstance().findValueSerializer(type)
                            instanceof ToStringSerializerBase;
        } catch (JsonMappingException unwritable) {
            throw new IllegalStateException(unwritable);
        }
    }

    private String define(JavaType type) {
        if (!names.containsKey(type)) {
            String name = freeName(type.getRawClass());
            names.put(type, name);
            ObjectNode schema = named.putObject(name).put("type", "object");
            ObjectNode properties = schema.putObject("properties");
            for (RecordComponent component : type.getRawClass().getRecordComponents()) {
                properties.set(
                        component.getName(),
                        of(Json.MAPPER
                                .getTypeFactory()
                                .resolveMemberType(component.getGenericType(), type.getBindings())));
                if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    schema.withArrayProperty("required").add(component.getName());
                }
            }
        }
        return requireNonNull(names.get(type));
    }

    /** {@code CallView.HistoryView} is {@code CallHistory}. */
    private String freeName(Class<?> type) {
        String derived = type.getName().replaceAll(".*\\.|\\w+Routes\\$|View|\\$", "");
        String plain = RELEASED_NAMES.getOrDefault(derived, derived);
        return Stream.concat(
                        Stream.of(plain), Stream.iterate(2, next -> next + 1).map(number -> plain + number))
                .filter(name -> !named.has(name))
                .findFirst()
                .orElseThrow();
    }
}
