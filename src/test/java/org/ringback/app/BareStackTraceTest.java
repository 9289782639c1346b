package org.ringback.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class BareStackTraceTest {
    @Test
    void theLogGivesABugsClassesAndFramesButNotWhatItQuotes() {
        Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
        var stderr = (OutputStreamAppender<ILoggingEvent>)
                ((AsyncAppender) root.getAppender("queued")).getAppender("stderr");
        Exception bug = new IllegalStateException("412 ELK ST", new NumberFormatException("7195550110"));
        bug.addSuppressed(new IOException("DOE, R"));

        byte[] line = stderr.getEncoder().encode(new LoggingEvent("", root, Level.ERROR, "A bug was met", bug, null));

        assertThat(new String(line, UTF_8))
                .containsSubsequence(
                        "A bug was met", "IllegalStateException", "BareStackTraceTest.java", "NumberFormatException")
                .doesNotContain("ELK", "555", "DOE");
    }
}
