package org.ringback.feature.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.core.id.IncidentId;
import org.ringback.core.model.history.HistoryScope;
import org.ringback.core.model.history.PriorIncident;
import org.ringback.core.model.map.CountyMap;
import org.ringback.core.policy.Policy;
import org.ringback.engine.Failure;
import org.ringback.feature.history.PlacedShare;
import org.ringback.feature.imports.reader.Column;
import org.ringback.feature.imports.reader.DateOrders;
import org.ringback.feature.imports.reader.FileRow;
import org.ringback.feature.imports.reader.Layout;
import org.ringback.feature.imports.reader.Mapping;
import org.ringback.feature.imports.reader.Mapping.Field;
import org.ringback.feature.imports.reader.RowReader;
import org.ringback.feature.imports.reader.Suggestion;
import org.ringback.feature.imports.reader.Table;

/**
 * One file to be imported. It is surveyed whole before any of it is stored, so a question about it is asked first.
 * Each method throws a {@link Failure} that says what is wrong with the file, without naming it.
 */
public final class ImportFile {
    private static final int PER_TRANSACTION = 1000;

    private final Path file;
    private final Table table;
    private final List<Column> columns;
    private final Runnable checkpoint;
    private final Policy policy;
    private final Instant now;

    public ImportFile(Path file, Policy policy, Instant now) {
        this(file, policy, now, () -> {});
    }

    /** @param checkpoint is run every so often in all work on the file, which it stops by throwing */
    ImportFile(Path file, Policy policy, Instant now, Runnable checkpoint) {
        this.file = file;
        this.table = Table.open(file, checkpoint);
        this.columns = Column.of(table);
        this.checkpoint = checkpoint;
        this.policy = policy;
        this.now = now;
    }

    /** The same file without its sample, which a plan that waits for hours should not hold on to. */
    private ImportFile(ImportFile sampled) {
        this.file = sampled.file;
        this.table = sampled.table;
        this.columns = List.of();
        this.checkpoint = sampled.checkpoint;
        this.policy = sampled.policy;
        this.now = sampled.now;
    }

    public List<String> headings() {
        return table.headings;
    }

    /** @param kind null to judge that too */
    public Mapping suggest(Mapping.@Nullable Kind kind) {
        return Suggestion.of(columns, kind);
    }

    /** A column that was empty or odd in an earlier file is not in its mapping, and must not be passed over unseen. */
    Optional<String> leftUnreadBy(Batch earlier) {
        Mapping remembered = earlier.mapping();
        String unread = suggest(remembered.kind()).columns().entrySet().stream()
                .filter(field -> remembered.headings(field.getKey()).isEmpty())
                .flatMap(field -> field.getValue().stream())
                .collect(joining(", "));
        return Optional.of(unread)
                .filter(headings -> !headings.isEmpty())
                .map(headings -> "It is read as " + earlier.file() + " was, which leaves out columns that look useful: "
                        + headings + ".");
    }

    /** Reads every row, and stores nothing. */
    public Plan survey(Mapping given, Consumer<Survey.Reject> rejects, IntConsumer progress) {
        if (columns.stream().allMatch(column -> column.values().isEmpty())) {
            throw new Failure(table.whyNothingIsUnderItsHeadings());
        }
        Layout layout = new Layout(given, table.headings);
        List<Integer> used = Stream.of(Field.DATE, Field.ENDS)
                .flatMap(field -> layout.of(field).stream())
                .toList();
        List<Integer> others = columns.stream()
                .filter(column -> !used.contains(column.index()) && Suggestion.holdsDates(column))
                .map(Column::index)
                .toList();
        Mapping mapping = given.dates() != null ? given : given.withDates(DateOrders.of(table, used, others));
        Tally tally = new Tally(reader(mapping), mapping, policy.timeZone(), HistoryScope.of(policy, now), keptSince());
        table.each(row -> progress.accept(tally.add(row, rejects)));
        Survey survey = tally.survey(table);
        Plan plan = new ImportFile(this).new Plan(survey, mapping, tally.ids);
        if (tally.ids.hasRepeatedIds()) {
            // If they are too many, that is said now, and not part-way through the import.
            plan.eachStored((line, row) -> {}, progress);
        }
        return plan;
    }

    /** A survey, and the import that it describes. */
    public final class Plan {
        private final Survey survey;
        private final Mapping mapping;
        private final IdSet ids;
        private final long keptSince = keptSince().toEpochMilli();

        private Plan(Survey survey, Mapping mapping, IdSet ids) {
            this.survey = survey;
            this.mapping = mapping;
            this.ids = ids;
        }

        public Survey survey() {
            return survey;
        }

        /** R4: the survey, with what the import would do to the records that protect someone now. It stores nothing. */
        public Survey against(Batches batches, IntConsumer progress) {
            String content = content();
            return withOverlap(batches, content, progress)
                    .noting(placedOn(batches.map(), progress))
                    .noting(liftedSeal(batches, content).stream().toList());
        }

        private List<String> placedOn(CountyMap map, IntConsumer progress) {
            PlacedShare share = new PlacedShare(map);
            if (map.hasAddresses()) {
                eachStored((line, row) -> share.add(row), progress);
            }
            return share.describe().stream().toList();
        }

        private Survey withOverlap(Batches batches, String content, IntConsumer progress) {
            List<Batch> there = batches.all().stream()
                    .filter(batch -> batch.state().counts())
                    .toList();
            if (there.isEmpty()) {
                return survey.withOverlap(Overlap.NONE);
            }
            Optional<Batch> begun = batches.find(fingerprint(content));
            int id = begun.map(Batch::id).orElse(Integer.MAX_VALUE);
            List<Batch> undone = there.stream()
                    .filter(other -> other.content().equals(content) && other.id() < id)
                    .toList();
            boolean alreadyIn =
                    begun.filter(batch -> batch.state() == Batch.State.DONE).isPresent();
            boolean sharesIds =
                    there.stream().anyMatch(other -> other.mapping().source().equals(mapping.source()));
            Overlap overlap = alreadyIn || !sharesIds
                    ? Overlap.NONE
                    : new OverlapSearch(
                                    batches, id, undone.stream().map(Batch::id).collect(toSet()), now)
                            .of(each -> eachStored(each, progress));
            return survey.withOverlap(overlap).noting(OverlapNotes.of(overlap, undone, survey));
        }

        /** R4: why the file is refused, if this mapping gives a new id to a row that is sealed or erased. */
        private Optional<String> liftedSeal(Batches batches, String content) {
            List<Batch> sameFile = batches.all().stream()
                    .filter(batch -> batch.content().equals(content))
                    .toList();
            // A seal outlasts an undo, so the latest reading matters even if it was undone.
            return sameFile.stream()
                    .filter(batch -> batch.state().counts() || batch.equals(sameFile.get(0)))
                    .filter(batch -> !batch.mapping().equals(survey.mapping()))
                    .flatMap(batch -> liftedSeal(batch, batches.sealed()).stream())
                    .findFirst();
        }

        private Optional<String> liftedSeal(Batch earlier, Set<IncidentId> sealed) {
            if (sealed.isEmpty()) {
                return Optional.empty();
            }
            RowReader before = reader(earlier.mapping());
            RowReader after = reader(mapping);
            AtomicReference<@Nullable String> first = new AtomicReference<>();
            table.each(row -> {
                Optional<IncidentId> was = stored(before, row).map(PriorIncident::id);
                Optional<IncidentId> is = stored(after, row).map(PriorIncident::id);
                if (was.filter(sealed::contains).isPresent() && is.isPresent() && !is.equals(was)) {
                    first.compareAndSet(null, row.place());
                }
            });
            return Optional.ofNullable(first.get())
                    .map(line -> "It cannot be imported under this mapping, which would lift a seal or an erasure: the"
                            + " record on line " + line + " is sealed or erased under its id in batch " + earlier.id()
                            + ", and would get another. Keep that batch's source (\""
                            + earlier.mapping().source() + "\") and id column, or have a supervisor unseal the"
                            + " file's records and seal them again afterwards. An erased record keeps its id.");
        }

        private void eachStored(BiConsumer<String, PriorIncident> each, IntConsumer progress) {
            RowReader reader = reader(mapping);
            AtomicInteger seen = new AtomicInteger();
            Predicate<PriorIncident> isNew = ids.withoutRepeats();
            table.each(row -> {
                stored(reader, row).filter(isNew).ifPresent(prior -> each.accept(row.place(), prior));
                progress.accept(seen.incrementAndGet());
            });
        }

        /** An order that is over is stored whatever its age, to end what an earlier batch said of it. */
        private Optional<PriorIncident> stored(RowReader reader, FileRow row) {
            try {
                return Optional.of(reader.read(row))
                        .filter(prior -> prior.lastMillis() >= keptSince || prior.kind() == PriorIncident.Kind.ORDER);
            } catch (RowReader.BadRow listedBySurvey) {
                return Optional.empty();
            }
        }

        private String content() {
            return digest(() -> Files.newInputStream(file));
        }

        private String fingerprint(String content) {
            // A row that was rejected for lying in the future may be taken by a later run.
            String reading = content
                    + survey.mapping()
                    + policy.timeZone()
                    + HistoryScope.keptSince(policy, Instant.EPOCH)
                    + survey.rejected();
            return digest(() -> new ByteArrayInputStream(reading.getBytes(UTF_8)));
        }

        /** Goes on from wherever an earlier run stopped. The same file's batches under other mappings are undone. */
        public Batch load(Batches batches, String name, String by, IntConsumer progress) {
            if (survey.rows() == survey.rejected()) {
                throw new Failure("No row can be imported. Line "
                        + survey.firstRejects().get(0).line() + ": "
                        + survey.firstRejects().get(0).reason());
            }
            String content = content();
            liftedSeal(batches, content).ifPresent(reason -> {
                throw new Failure(reason);
            });
            Batch batch = batches.begin(
                    new Batch(
                            0,
                            Batch.State.IMPORTING,
                            name,
                            content,
                            by,
                            now,
                            0,
                            survey.rows(),
                            survey.incidents(),
                            survey.domestic(),
                            survey.rejected(),
                            table.headings,
                            survey.mapping()),
                    fingerprint(content));
            if (batch.state() == Batch.State.IMPORTING) {
                Loader loader = new Loader(batches, batch, progress);
                table.each(loader::add);
                loader.flush();
            }
            Batch done = batches.finish(batch.id());
            batches.all().stream()
                    .filter(other -> other.content().equals(content)
                            && other.id() < done.id()
                            && other.state() != Batch.State.UNDONE)
                    .forEach(other -> batches.undo(other.id()));
            return done;
        }

        private final class Loader {
            private final RowReader reader = reader(mapping);
            private final Predicate<PriorIncident> isNew = ids.withoutRepeats();
            private final List<Batches.Row> waiting = new ArrayList<>();
            private final Batches batches;
            private final Batch batch;
            private final IntConsumer progress;
            private int seen;
            private long weight;

            Loader(Batches batches, Batch batch, IntConsumer progress) {
                this.batches = batches;
                this.batch = batch;
                this.progress = progress;
            }

            void add(FileRow row) {
                seen++;
                stored(reader, row)
                        .filter(isNew)
                        .filter(prior -> seen > batch.done())
                        .ifPresent(prior -> {
                            boolean order = prior.kind() == PriorIncident.Kind.ORDER;
                            String type = prior.description();
                            boolean hazardous = !order && type != null && reader.code(type) == Mapping.Code.HAZARD;
                            waiting.add(new Batches.Row(seen, prior, order || ids.isDomestic(prior.id()), hazardous));
                            weight += Weight.of(prior);
                        });
                if (seen % PER_TRANSACTION == 0 || weight > Weight.PER_STEP) {
                    flush();
                }
            }

            void flush() {
                if (seen > survey.rows()) {
                    throw new Failure("It grew while it was being imported. Run the import again.");
                }
                if (seen > batch.done()) {
                    batches.add(batch.id(), waiting, seen);
                }
                waiting.clear();
                weight = 0;
                progress.accept(seen);
            }
        }
    }

    private RowReader reader(Mapping mapping) {
        return new RowReader(table, mapping, policy.timeZone(), now);
    }

    private Instant keptSince() {
        return HistoryScope.keptSince(policy, now).orElse(Instant.ofEpochMilli(Long.MIN_VALUE));
    }

    private interface Bytes {
        InputStream open() throws IOException;
    }

    private String digest(Bytes bytes) {
        try (DigestInputStream in = new DigestInputStream(bytes.open(), Secrets.sha256())) {
            byte[] block = new byte[1 << 16];
            while (in.read(block) >= 0) {
                checkpoint.run();
            }
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException fault) {
            throw new Failure("It cannot be read", fault);
        }
    }
}
