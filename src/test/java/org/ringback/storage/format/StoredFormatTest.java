package org.ringback.storage.format;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.ringback.common.JsonFile;
import org.ringback.core.service.figures.DayFigures;
import org.ringback.core.service.period.CallRow;
import org.ringback.core.service.period.CallbackRow;
import org.ringback.core.service.period.Stretch;
import org.ringback.feature.audit.AuditLog;
import org.ringback.feature.cad.Delivery;
import org.ringback.feature.gis.MapVersion;
import org.ringback.feature.gis.index.MapPart;
import org.ringback.feature.imports.Batch;
import org.ringback.feature.premises.Note;
import org.ringback.feature.reviews.Review;
import org.ringback.feature.seals.SqlSeals;

/**
 * Pins all that is stored as JSON. A field or a constant may be added to the listing. None may change or go, since what
 * an earlier release stored must still open.
 */
class StoredFormatTest {
    private static final Path LISTING = Path.of("src/test/resources/stored-format.txt");

    @Test
    void everyStoredFieldKindAndConstantIsAsListed() throws Exception {
        List<String> lines = new ArrayList<>();
        JsonShape documents = new JsonShape(mapperOf(Documents.class), lines);
        documents.add("records", StoredRecords.class);
        documents.add("history", StoredPriorIncident.class);
        documents.add("point", StoredHistory.StoredPoint.class);
        documents.add("backup", BackupEntry.class);
        documents.add("audit", AuditLog.Entry.class);
        documents.add("map", MapVersion.class);
        documents.add("map part", MapPart.class);
        documents.add("batch", Batch.class);
        documents.add("delivery", Delivery.class);
        documents.add("review", Review.class);
        documents.add("stretch", Stretch.class);
        documents.add("day", DayFigures.class);
        documents.add("note", Note.class);
        documents.add("seal", SqlSeals.Seal.class);
        documents.add("seals.json", feature("seals.SealCopy$Saved"));
        documents.add("account", feature("identity.AccountRow"));
        documents.add("session", feature("identity.SessionRow"));
        documents.add("request key", feature("identity.RequestKeys$Row"));
        documents.add("seat", feature("positions.Seating$Row"));
        documents.add("cad_deliveries.state", Delivery.State.class);
        for (Class<?> row : List.of(CallRow.class, CallbackRow.class)) {
            for (RecordComponent column : row.getRecordComponents()) {
                if (column.getType().isEnum()) {
                    documents.add(
                            (row == CallRow.class ? "report call " : "report callback ") + column.getName(),
                            column.getType());
                }
            }
        }
        JsonShape files = new JsonShape(mapperOf(JsonFile.class), lines);
        files.add("accounts.json", feature("identity.AccountRow$Saved"));
        files.add("sessions.json", feature("identity.Sessions$Saved"));
        files.add("seating.json", feature("positions.Seating$Saved"));

        assertThat(lines).noneMatch(line -> line.endsWith(": unknown"));
        Files.write(Path.of("target/stored-format.txt"), lines);
        List<String> listed = Files.readAllLines(LISTING);
        assertThat(listed.stream().filter(line -> !lines.contains(line)))
                .as("Listed, and no longer written so")
                .isEmpty();
        assertThat(lines.stream().filter(line -> !listed.contains(line)))
                .as("New, and to be added to " + LISTING)
                .isEmpty();
    }

    private static ObjectMapper mapperOf(Class<?> owner) throws ReflectiveOperationException {
        Field mapper = owner.getDeclaredField("JSON");
        mapper.setAccessible(true);
        return (ObjectMapper) mapper.get(null);
    }

    /** For a type that is private to its feature. */
    private static Class<?> feature(String name) throws ClassNotFoundException {
        return Class.forName("org.ringback.feature." + name);
    }
}
