package org.ringback.feature.imports.reader;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.ringback.engine.Failure;

/** One XML part of a workbook, as a stream. All that the parser holds is bounded: a token, the depth and the names. */
final class XmlPart implements Closeable {
    /** In bytes: the longest row, at four to a character. */
    private static final int LONGEST_TOKEN = 4 * FileRow.LONGEST;

    private static final int DEEPEST = 64;

    /** The characters of all distinct names together. Excel's own come to a few thousand. */
    private static final int MOST_OF_NAMES = 100_000;

    private final Set<String> names = new HashSet<>();
    private final InputStream bytes;
    private final XMLStreamReader xml;
    private long ofToken;
    private int ofNames;
    private int depth;

    XmlPart(InputStream in, long size, Runnable checkpoint) throws XMLStreamException {
        bytes = new FilterInputStream(in) {
            private long left = size;

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                checkpoint.run();
                int count = super.read(into, offset, length);
                left -= count;
                ofToken += count;
                if (left < 0) {
                    throw new IOException("a part is longer than the archive says");
                }
                if (ofToken > LONGEST_TOKEN) {
                    throw tooLong();
                }
                return count;
            }
        };
        // A factory keeps the names that it has seen, so none is shared.
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(InputFactoryImpl.P_LAZY_PARSING, false);
        xml = factory.createXMLStreamReader(bytes);
    }

    static Failure tooLong() {
        return new Failure("It has a cell or a row of over a million characters. Shorten or remove that.");
    }

    /** How deep the present element lies. The root's depth is 1, and before it 0. */
    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one at that depth, at any level. Says false once that one has ended. */
    boolean nextWithin(int outer) throws XMLStreamException {
        while (depth >= outer && xml.hasNext()) {
            if (next() == XMLStreamConstants.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** In any namespace. It is empty if there is none. */
    String attribute(String name) {
        for (int at = 0; at < xml.getAttributeCount(); at++) {
            if (xml.getAttributeLocalName(at).equals(name)) {
                return xml.getAttributeValue(at);
            }
        }
        return "";
    }

    /** Reads the present element to its end. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        appendText(text);
        return text.toString();
    }

    /** The same for a string, which may come in runs, and with a guide to its pronunciation that is no part of it. */
    String richText() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int outer = depth; nextWithin(outer); ) {
            if (is("t")) {
                appendText(text);
            } else if (is("rPh")) {
                text();
            }
        }
        return text.toString();
    }

    private void appendText(StringBuilder text) throws XMLStreamException {
        for (int outer = depth; depth >= outer; ) {
            int event = next();
            if (event == XMLStreamConstants.CHARACTERS
                    || event == XMLStreamConstants.CDATA
                    || event == XMLStreamConstants.SPACE) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
            if (text.length() > FileRow.LONGEST) {
                throw tooLong();
            }
        }
    }

    private int next() throws XMLStreamException {
        ofToken = 0;
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
            if (++depth > DEEPEST) {
                throw new XMLStreamException("its XML is nested over " + DEEPEST + " deep");
            }
            countNames();
        } else if (event == XMLStreamConstants.END_ELEMENT) {
            depth--;
        } else if (event == XMLStreamConstants.PROCESSING_INSTRUCTION) {
            count(null, xml.getPITarget());
        }
        return event;
    }

    private void countNames() throws XMLStreamException {
        count(xml.getPrefix(), xml.getLocalName());
        for (int at = 0; at < xml.getAttributeCount(); at++) {
            count(xml.getAttributePrefix(at), xml.getAttributeLocalName(at));
        }
        for (int at = 0; at < xml.getNamespaceCount(); at++) {
            count(xml.getNamespacePrefix(at), xml.getNamespaceURI(at));
        }
    }

    private void count(@Nullable String prefix, String local) throws XMLStreamException {
        String name = prefix == null || prefix.isEmpty() ? local : prefix + ":" + local;
        ofNames += names.add(name) ? name.length() : 0;
        if (ofNames > MOST_OF_NAMES) {
            throw new XMLStreamException("its XML has too many different names");
        }
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
