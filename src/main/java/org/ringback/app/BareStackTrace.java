package org.ringback.app;

import ch.qos.logback.classic.pattern.ThrowableHandlingConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * Logs an exception's classes and frames without its messages, which quote whatever was being parsed or stored: a
 * caller's number, name or address. At the DEBUG level they are logged too.
 */
public final class BareStackTrace extends ThrowableHandlingConverter {
    @Override
    public String convert(ILoggingEvent event) {
        IThrowableProxy fault = event.getThrowableProxy();
        if (fault != null && LoggerFactory.getLogger("org.ringback").isDebugEnabled()) {
            return ThrowableProxyUtil.asString(fault);
        }
        StringBuilder trace = new StringBuilder();
        for (; fault != null; fault = fault.getCause()) {
            trace.append(trace.isEmpty() ? "" : "Caused by: ")
                    .append(fault.getClassName())
                    .append('\n');
            Stream.of(fault.getStackTraceElementProxyArray())
                    .limit(fault.getStackTraceElementProxyArray().length - fault.getCommonFrames())
                    .forEach(frame -> trace.append('\t').append(frame).append('\n'));
        }
        return trace.toString();
    }
}
