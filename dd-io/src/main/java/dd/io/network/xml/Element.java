package dd.io.network.xml;

import dd.core.InputException;
import dd.core.support.Text;
import dd.io.text.Limits;
import dd.io.text.Place;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** An XML element with its line. Parsing loads nothing external, and refuses declared entities. */
final class Element {
  /**
   * The parser's limits that are switched off, since they differ between JDKs and count escaped
   * characters. The builder bounds the depth itself, and lets no entity be declared.
   */
  private static final List<String> LIFTED_LIMITS =
      List.of("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit");

  /** The local name in lower case. */
  final String tag;

  final int line;
  final List<Element> children = new ArrayList<>();
  private final Map<String, String> attributes = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  private Element(String tag, int line) {
    this.tag = tag;
    this.line = line;
  }

  static Element parse(String file, String document) {
    // The declaration has been honoured by now, and XMLBIF 0.2 spells it in a way that parsers
    // reject.
    String body = document.replaceFirst("(?i)^(\\s*)<\\?xml\\s[^>\\n]*>", "$1");
    Builder builder = new Builder(file);
    // The JDK's parser prints a stack trace if the text ends inside a DOCTYPE, so it never gets
    // there.
    Reader text =
        new StringReader(body) {
          @Override
          public int read(char[] target, int offset, int length) throws IOException {
            int count = super.read(target, offset, length);
            if (count < 0 && builder.open.getLast().children.isEmpty()) {
              throw builder.fault("the XML ends before its first element; it may be cut short");
            }
            return count;
          }
        };
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      reader.setProperty("http://xml.org/sax/properties/declaration-handler", builder);
      for (String limit : LIFTED_LIMITS) {
        reader.setProperty("jdk.xml." + limit, "0");
      }
      reader.setContentHandler(builder);
      reader.setErrorHandler(builder);
      reader.parse(new InputSource(text));
    } catch (SAXParseException e) {
      throw Place.fault(
          file, Math.max(1, e.getLineNumber()), "the XML is broken: " + e.getMessage());
    } catch (SAXException | IOException e) {
      throw builder.fault("the XML is broken: " + e.getMessage());
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    return builder.open.getFirst().children.get(0);
  }

  String attribute(String name) {
    return attributes.getOrDefault(name, "");
  }

  String text() {
    return text.toString().strip();
  }

  List<Element> all(String childTag) {
    return children.stream().filter(child -> child.tag.equals(childTag)).toList();
  }

  List<String> texts(String childTag) {
    return all(childTag).stream().map(Element::text).toList();
  }

  /** Returns the text of the first such child, or the empty text. */
  String first(String childTag) {
    return texts(childTag).stream().findFirst().orElse("");
  }

  private static final class Builder extends DefaultHandler2 {
    private final String file;
    private final Deque<Element> open = new ArrayDeque<>(List.of(new Element("", 0)));
    private @Nullable Locator locator;

    Builder(String file) {
      this.file = file;
    }

    private int line() {
      return locator == null ? 1 : Math.max(1, locator.getLineNumber());
    }

    InputException fault(String message) {
      return Place.fault(file, line(), message);
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
      locator = documentLocator;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
      if (open.size() > Limits.NESTING) {
        throw Limits.nestedTooDeep().at(file, line());
      }
      Element element =
          new Element(name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT), line());
      for (int i = 0; i < attributes.getLength(); i++) {
        element.attributes.put(
            attributes.getQName(i).toLowerCase(Locale.ROOT), attributes.getValue(i));
      }
      open.getFirst().children.add(element);
      open.push(element);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
      open.pop();
    }

    @Override
    public void characters(char[] characters, int start, int length) {
      open.getFirst().text.append(characters, start, length);
    }

    @Override
    public void internalEntityDecl(String name, String value) {
      skippedEntity(name);
    }

    @Override
    public void externalEntityDecl(String name, String publicId, String systemId) {
      skippedEntity(name);
    }

    @Override
    public void skippedEntity(String name) {
      throw fault(
          "the XML has an entity "
              + Text.quote(name)
              + " of its own, which ddnet does not expand; write its text in place");
    }
  }
}
