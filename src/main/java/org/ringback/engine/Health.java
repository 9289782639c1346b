package org.ringback.engine;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** How each part is doing. A change is logged once, in one line. */
public final class Health {
    private static final Logger LOG = LoggerFactory.getLogger(Health.class);

    private static final String STARTING = "starting";

    private final Map<String, Report> reports = new ConcurrentSkipListMap<>();
    private final List<Runnable> watches = new CopyOnWriteArrayList<>();
    private final Supplier<List<Report>> lasting;
    private volatile boolean logging;

    public record Report(String part, boolean up, String detail) {}

    /** One part's handle. */
    public final class Part {
        private final String name;

        private Part(String name) {
            this.name = name;
        }

        public void up(String detail) {
            report(new Report(name, true, detail));
        }

        public void down(String detail) {
            report(new Report(name, false, detail));
        }
    }

    public Health() {
        this.lasting = List::of;
    }

    /** For parts that come and go, beside those that stay. */
    public Health(Health lasting) {
        this.lasting = lasting::reports;
    }

    public Part part(String name) {
        reports.put(name, new Report(name, false, STARTING));
        return new Part(name);
    }

    /** A part that cannot speak for itself when it is in trouble, and so is looked at whenever anyone asks. */
    public void watch(String name, String whenUp, Supplier<Optional<String>> fault) {
        Part part = new Part(name);
        watches.add(() -> fault.get().ifPresentOrElse(part::down, () -> part.up(whenUp)));
    }

    public List<Report> reports() {
        watches.forEach(Runnable::run);
        return Stream.concat(reports.values().stream(), lasting.get().stream())
                .sorted(Comparator.comparing(Report::part))
                .toList();
    }

    /** Until the server has started, the log is left to the one line that may say why it could not. */
    public synchronized void startLogging() {
        logging = true;
        reports.values().stream()
                .filter(report -> !report.detail().equals(STARTING))
                .forEach(Health::log);
    }

    private synchronized void report(Report report) {
        if (!report.equals(reports.put(report.part(), report)) && logging) {
            log(report);
        }
    }

    private static void log(Report report) {
        LOG.atLevel(report.up() ? Level.INFO : Level.WARN).log("{}: {}", report.part(), report.detail());
    }
}
