package org.onork;

import java.io.StringReader;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** Reads SVG with the JDK's parser, which refuses what is not well formed. */
public final class Pictures {
  private Pictures() {}

  public static Document parse(String svg) {
    try {
      return DocumentBuilderFactory.newInstance()
          .newDocumentBuilder()
          .parse(new InputSource(new StringReader(svg)));
    } catch (Exception e) {
      throw new AssertionError("The picture is not well formed", e);
    }
  }

  public static String text(String svg) {
    return parse(svg).getDocumentElement().getTextContent();
  }
}
