package org.ringback.storage.format;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import com.fasterxml.jackson.datatype.jsr310.deser.InstantDeserializer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.function.Function;
import org.ringback.core.caller.PhoneNumber;
import org.ringback.core.id.CallId;
import org.ringback.core.id.CallbackId;
import org.ringback.core.id.IncidentId;
import org.ringback.core.id.PositionId;
import org.ringback.core.service.period.Stretch;

/** Records as JSON, in the spool and in SQL. The names of the stored types' components are the format. */
public final class Documents {
    private static final ObjectMapper JSON = JsonMapper.builder()
            .addModule(new JavaTimeModule())
            .addModule(plainValues())
            .addModule(StoredForms.module())
            .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            // Components only: a method such as isLive() is no field.
            .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            // There are millions of these, so their keys are left out.
            .withConfigOverride(
                    Stretch.Change.class, type -> type.setFormat(JsonFormat.Value.forShape(JsonFormat.Shape.ARRAY)))
            .build();

    private Documents() {}

    public static String write(Object record) {
        try {
            return JSON.writeValueAsString(record);
        } catch (JsonProcessingException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    public static <T> T read(String document, Class<T> type) {
        try {
            return JSON.readValue(document, type);
        } catch (JsonProcessingException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** In UTF-8. */
    static byte[] bytes(Object record) throws IOException {
        return JSON.writeValueAsBytes(record);
    }

    public static <T> T read(byte[] document, Class<T> type) {
        try {
            return JSON.readValue(document, type);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    private static SimpleModule plainValues() {
        SimpleModule module = new SimpleModule();
        plain(module, CallId.class, CallId::new);
        plain(module, IncidentId.class, IncidentId::new);
        plain(module, CallbackId.class, CallbackId::new);
        plain(module, PositionId.class, PositionId::new);
        plain(module, PhoneNumber.class, PhoneNumber::new);
        module.addSerializer(Instant.class, new JsonSerializer<>() {
            @Override
            public void serialize(Instant time, JsonGenerator out, SerializerProvider provider) throws IOException {
                out.writeString(StoredTimes.format(time));
            }
        });
        module.addDeserializer(Instant.class, new JsonDeserializer<>() {
            @Override
            public Instant deserialize(JsonParser parser, DeserializationContext context) throws IOException {
                try {
                    return StoredTimes.parse(parser.getText());
                } catch (DateTimeException unusual) {
                    return InstantDeserializer.INSTANT.deserialize(parser, context);
                }
            }
        });
        return module;
    }

    private static <T> void plain(SimpleModule module, Class<T> type, Function<String, T> parse) {
        module.addSerializer(type, ToStringSerializer.instance).addDeserializer(type, new JsonDeserializer<>() {
            @Override
            public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
                return parse.apply(parser.getText());
            }
        });
    }
}
