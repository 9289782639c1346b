package org.ringback.storage.format;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.util.function.Function;
import org.ringback.core.model.Records;
import org.ringback.core.model.call.Call;
import org.ringback.core.model.callback.Callback;
import org.ringback.core.model.history.Point;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.incident.Incident;
import org.ringback.storage.format.StoredHistory.StoredPoint;

/** Has Jackson write and read each of the rules' records as its stored type. */
public final class StoredForms {
    private StoredForms() {}

    public static SimpleModule module() {
        SimpleModule module = new SimpleModule("stored forms");
        add(module, Records.class, StoredRecords.class, StoredRecords::of, StoredRecords::toModel);
        add(module, Call.class, StoredCall.class, StoredCall::of, StoredCall::toModel);
        add(module, Incident.class, StoredIncident.class, StoredIncident::of, StoredIncident::toModel);
        add(module, Callback.class, StoredCallback.class, StoredCallback::of, StoredCallback::toModel);
        add(
                module,
                PriorIncident.class,
                StoredPriorIncident.class,
                StoredPriorIncident::of,
                StoredPriorIncident::toModel);
        add(module, Point.class, StoredPoint.class, StoredPoint::of, StoredPoint::toModel);
        return module;
    }

    private static <M, S> void add(
            SimpleModule module, Class<M> model, Class<S> stored, Function<M, S> store, Function<S, M> load) {
        module.addSerializer(model, new JsonSerializer<>() {
            @Override
            public void serialize(M value, JsonGenerator out, SerializerProvider provider) throws IOException {
                provider.defaultSerializeValue(store.apply(value), out);
            }
        });
        module.addDeserializer(model, new JsonDeserializer<>() {
            @Override
            public M deserialize(JsonParser parser, DeserializationContext context) throws IOException {
                return load.apply(context.readValue(parser, stored));
            }
        });
    }
}
