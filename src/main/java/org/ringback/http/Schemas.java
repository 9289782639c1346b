package org.ringback.http;

import com.fasterxml.classmate.ResolvedType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.victools.jsonschema.generator.CustomDefinition;
import com.github.victools.jsonschema.generator.Option;
import com.github.victools.jsonschema.generator.OptionPreset;
import com.github.victools.jsonschema.generator.SchemaBuilder;
import com.github.victools.jsonschema.generator.SchemaGenerationContext;
import com.github.victools.jsonschema.generator.SchemaGenerator;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfigBuilder;
import com.github.victools.jsonschema.generator.SchemaVersion;
import java.lang.reflect.Type;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** JSON schemas of the API's views, from the records that {@link Json} writes. */
final class Schemas {
    private final Map<ResolvedType, String> names = new HashMap<>();
    private final SchemaBuilder builder;

    /** Clients are generated from these names, so they stay as release 0.1.0 had them. */
    private static final Map<String, String> RELEASED_NAMES = Map.of(
            "CallDecision",
            "Decision",
            "DispatchRequest",
            "Errand",
            "RecordReport",
            "Report",
            "Seal",
            "HistoryFilesSeal",
            "HistoryDetailPastAddress",
            "PastAddress");

    Schemas() {
        var config = new SchemaGeneratorConfigBuilder(SchemaVersion.DRAFT_2020_12, OptionPreset.PLAIN_JSON)
                .with(Option.DEFINITIONS_FOR_ALL_OBJECTS);
        config.forFields()
                .withRequiredCheck(
                        field -> !field.getRawMember().getAnnotatedType().isAnnotationPresent(Nullable.class));
        config.forTypesInGeneral()
                .withPropertySorter(Comparator.comparingInt(unused -> 0))
                .withDefinitionNamingStrategy((key, context) -> names.computeIfAbsent(key.getType(), this::freeName))
                .withCustomDefinitionProvider(Schemas::unnamed);
        builder = new SchemaGenerator(config.build()).buildMultipleSchemaDefinitions();
    }

    /** It stays empty until {@link #named} is called. */
    JsonNode of(Type type) {
        return builder.createSchemaReference(type);
    }

    ObjectNode named() {
        return builder.collectDefinitions("components/schemas");
    }

    /** {@code CallView.HistoryView} is {@code CallHistory}. */
    private String freeName(ResolvedType type) {
        String own = type.getErasedType().getName().replaceAll(".*\\.|\\w+Routes\\$|View|\\$", "");
        String plain = RELEASED_NAMES.getOrDefault(own, own);
        String name = plain;
        for (int number = 2; names.containsValue(name); number++) {
            name = plain + number;
        }
        return name;
    }

    /** Maps, and what is written as text, are described where they are used. Null leaves a type to the library. */
    private static @Nullable CustomDefinition unnamed(ResolvedType type, SchemaGenerationContext context) {
        Class<?> raw = type.getErasedType();
        ObjectNode schema = Json.MAPPER.createObjectNode().put("type", "string");
        if (raw == Map.class) {
            ResolvedType values = type.getTypeParameters().get(1);
            schema.put("type", "object").set("additionalProperties", context.createDefinitionReference(values));
        } else if (raw.isEnum()) {
            Stream.of(raw.getEnumConstants()).map(it -> ((Enum<?>) it).name()).forEach(schema.putArray("enum")::add);
        } else if (raw == Instant.class) {
            schema.put("format", "date-time");
        } else if (!Json.WRITTEN_AS_TEXT.contains(raw)) {
            return null;
        }
        return new CustomDefinition(schema, true);
    }
}
