package org.ringback.storage.format;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ser.PropertyWriter;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializerBase;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lists what a mapper writes for a type: a line for each field, with its path and its kind. No Java name shows. */
record JsonShape(ObjectMapper mapper, List<String> lines) {
    private static final Map<Class<?>, String> KINDS = Map.of(
            Boolean.class, "boolean",
            Integer.class, "integer",
            Long.class, "integer",
            Double.class, "number",
            Instant.class, "string (time)",
            LocalDate.class, "string (date)",
            Duration.class, "duration");

    void add(String path, Class<?> type) throws JsonMappingException {
        JsonSubTypes kinds = type.getDeclaredAnnotation(JsonSubTypes.class);
        if (kinds == null) {
            add(path, mapper.constructType(type));
            return;
        }
        String key = type.getAnnotation(JsonTypeInfo.class).property();
        for (JsonSubTypes.Type kind : kinds.value()) {
            add(path + "(" + key + "=" + kind.name() + ")", kind.value());
        }
    }

    private void add(String path, JavaType type) throws JsonMappingException {
        JsonSerializer<Object> writer = mapper.getSerializerProviderInstance().findValueSerializer(type, null);
        if (type.isEnumType()) {
            lines.add(path + ": "
                    + Stream.of(type.getRawClass().getEnumConstants())
                            .map(constant -> mapper.valueToTree(constant).asText())
                            .sorted()
                            .collect(joining(" ", "one of ", "")));
        } else if (type.isMapLikeType()) {
            add(path + "{key}", type.getKeyType());
            add(path + "{}", type.getContentType());
        } else if (type.isContainerType()) {
            add(path + "[]", type.getContentType());
        } else if (type.isTypeOrSubTypeOf(JsonNode.class)) {
            lines.add(path + ": any");
        } else if (writer.properties().hasNext()) {
            boolean asArray = kind(type).equals("array");
            int index = 0;
            for (Iterator<PropertyWriter> fields = writer.properties(); fields.hasNext(); index++) {
                PropertyWriter field = fields.next();
                add(path + (asArray ? "[" + index + "]" : "." + field.getName()), field.getType());
            }
        } else {
            lines.add(path + ": " + kind(type));
        }
    }

    /** Times are told from other strings, since one cannot be read as the other. */
    private String kind(JavaType type) throws JsonMappingException {
        JsonFormat.Shape shape = mapper.getSerializationConfig()
                .getDefaultPropertyFormat(type.getRawClass())
                .getShape();
        Class<?> raw = MethodType.methodType(type.getRawClass()).wrap().returnType();
        JsonSerializer<?> writer = mapper.getSerializerProviderInstance().findValueSerializer(type);
        if (shape == JsonFormat.Shape.ARRAY) {
            return "array";
        }
        if (raw == String.class || writer instanceof ToStringSerializerBase) {
            return "string";
        }
        return KINDS.getOrDefault(raw, "unknown");
    }
}
