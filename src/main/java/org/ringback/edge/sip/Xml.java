package org.ringback.edge.sip;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An XML element, known by its local name alone, since senders put elements in the wrong namespaces. */
record Xml(Element element) {
    /** Whole INVITEs from carriers run to about 20 KB, nested about 12 deep. */
    static final int LARGEST = 256 * 1024;

    static final int DEEPEST = 64;
    private static final int LONGEST_TEXT = 300;

    /** With no DTD, there is no entity to expand or fetch. */
    static Xml parse(byte[] document) throws Unreadable {
        if (document.length > LARGEST) {
            throw new Unreadable("it is over " + LARGEST / 1024 + " KB");
        }
        int start = 0;
        while (start < document.length && Character.isWhitespace(document[start])) {
            start++;
        }
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return new Xml(builder.parse(new ByteArrayInputStream(document, start, document.length - start))
                    .getDocumentElement());
        } catch (SAXParseException fault) {
            throw new Unreadable(reason(fault));
        } catch (SAXException | IOException fault) {
            throw new Unreadable("it is not XML in a known encoding");
        } catch (ParserConfigurationException bug) {
            throw new IllegalStateException(bug);
        }
    }

    private static String reason(SAXParseException fault) {
        String message = String.valueOf(fault.getMessage());
        if (message.contains("disallow-doctype")) {
            return "it has a DTD, which is not allowed";
        }
        return message.contains("maxElementDepth")
                ? "it is nested over " + DEEPEST + " deep"
                : "it is not well-formed XML, at line " + fault.getLineNumber();
    }

    String name() {
        return element.getTagName().substring(element.getTagName().indexOf(':') + 1);
    }

    String attribute(String name) {
        return element.getAttribute(name).strip();
    }

    /** All of its text, with single spaces. */
    String content() {
        return element.getTextContent().replaceAll("[\\s\\p{Cc}]+", " ").strip();
    }

    Stream<Xml> children() {
        return Stream.iterate(element.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                .filter(Element.class::isInstance)
                .map(child -> new Xml((Element) child));
    }

    /** This element and all below it, in document order. */
    Stream<Xml> all() {
        return Stream.concat(Stream.of(this), children().flatMap(Xml::all));
    }

    Stream<Xml> all(String name) {
        return all().filter(each -> each.name().equals(name));
    }

    Optional<Xml> first(String name) {
        return all(name).findFirst();
    }

    /** The first such element's text, if it has any, cut to what a screen can show. */
    Optional<String> text(String name) {
        return all(name)
                .map(Xml::content)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .map(text -> text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
    }
}
