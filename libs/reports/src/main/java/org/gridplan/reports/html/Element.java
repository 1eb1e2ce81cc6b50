package org.gridplan.reports.html;

import java.util.List;

/** An HTML element. Text and attributes are escaped as they are added, and there is no other way in. */
public final class Element {
    private final String tag;
    private final StringBuilder attributes = new StringBuilder();
    private final StringBuilder content = new StringBuilder();

    private Element(String tag) {
        this.tag = tag;
    }

    public static Element of(String tag) {
        return new Element(tag);
    }

    public static Element of(String tag, String classes) {
        return classes.isEmpty() ? of(tag) : of(tag).attribute("class", classes);
    }

    public Element attribute(String name, String value) {
        escape(value, attributes.append(' ').append(name).append("=\""));
        attributes.append('"');
        return this;
    }

    public Element text(String text) {
        escape(text, content);
        return this;
    }

    /** Appends children as they are now; later changes to them are not seen. */
    public Element add(Element... children) {
        for (Element child : children) {
            child.writeTo(content);
        }
        return this;
    }

    public Element add(List<Element> children) {
        return add(children.toArray(Element[]::new));
    }

    public void writeTo(StringBuilder out) {
        out.append('<').append(tag).append(attributes).append('>');
        out.append(content).append("</").append(tag).append('>');
    }

    private static void escape(String text, StringBuilder out) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                default -> out.append(c);
            }
        }
    }
}
