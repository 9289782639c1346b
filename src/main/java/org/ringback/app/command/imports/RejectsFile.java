package org.ringback.app.command.imports;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Spreadsheet;
import org.ringback.engine.Failure;
import org.ringback.feature.imports.Survey;

/** The rows that an import left out. Mended, the file can be imported itself. It is made only if there are any. */
final class RejectsFile implements Consumer<Survey.Reject>, AutoCloseable {
    private final Path file;
    private final List<String> headings;
    private @Nullable Writer out;

    RejectsFile(Path file, List<String> headings) {
        this.file = file;
        this.headings = headings;
    }

    @Override
    public void accept(Survey.Reject reject) {
        try {
            if (out == null) {
                Files.deleteIfExists(file);
                // It holds victims' data, so it is made for its owner alone.
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
                out = Files.newBufferedWriter(file);
                out.write(Spreadsheet.BYTE_ORDER_MARK + Spreadsheet.line(Survey.Reject.headings(headings)));
            }
            out.write(Spreadsheet.line(reject.listed()));
        } catch (IOException fault) {
            throw new Failure("Cannot write its rejects to " + file + " (--rejects names another file)", fault);
        }
    }

    @Override
    public void close() {
        try {
            if (out != null) {
                out.close();
            }
        } catch (IOException fault) {
            throw new Failure("Cannot write its rejects to " + file, fault);
        }
    }
}
