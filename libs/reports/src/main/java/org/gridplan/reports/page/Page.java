package org.gridplan.reports.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.gridplan.contracts.Json;
import org.gridplan.reports.html.Blocks;
import org.gridplan.reports.html.Chart;
import org.gridplan.reports.html.Element;
import org.gridplan.reports.view.BusFacts;
import org.gridplan.reports.view.Calendar;
import org.gridplan.reports.view.GridMap;
import org.gridplan.reports.view.LineFacts;

/** One HTML file that holds its own styles, scripts and data, and whose policy lets it load or run nothing else. */
public final class Page {
    /** How the badge beside the title is coloured. */
    public enum Tone {
        GOOD,
        CAUTION,
        BAD
    }

    /** A map on a timeline, with the label of its stop and a sentence above it. */
    public record Moment(String label, String summary, GridMap map) {}

    private record Figures(List<List<Chart>> charts, List<GridMap> maps, List<Calendar> calendars) {}

    private static final ObjectMapper FIGURES = withoutEmptyFacts();

    private final String kind;
    private final String title;
    private final Element top = Element.of("header");
    private final Element contents = Element.of("nav");
    private final Element sections = Element.of("main");
    private final Figures figures = new Figures(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

    public Page(String kind, String title, String badge, Tone tone) {
        this.kind = kind;
        this.title = title;
        top.add(
                Element.of("p", "kind").text(kind),
                Element.of("div", "title")
                        .add(
                                Element.of("h1").text(title),
                                Element.of("span", "badge " + tone.name().toLowerCase(Locale.ROOT))
                                        .text(badge)));
    }

    /** The answer in a sentence or two, and what follows it above the contents. */
    public void opening(String answer, Element... blocks) {
        top.add(Element.of("p", "answer").text(answer)).add(blocks);
    }

    public void section(String id, String heading, Element... blocks) {
        section(id, heading, List.of(blocks));
    }

    public void section(String id, String heading, List<Element> blocks) {
        contents.add(Element.of("a").attribute("href", "#" + id).text(heading));
        sections.add(Element.of("section")
                .attribute("id", id)
                .add(Element.of("h2").text(heading))
                .add(blocks));
    }

    public Element chart(Chart chart) {
        return charts(List.of(chart));
    }

    /** A figure that shows the first chart, and lets the reader pick another by its title. */
    public Element charts(List<Chart> choices) {
        figures.charts().add(choices);
        return Element.of("figure", "chart")
                .attribute("data-chart", Integer.toString(figures.charts().size() - 1))
                .add(Element.of("figcaption").text(choices.get(0).title()));
    }

    /** Figures that each have a chart for every choice. The first is large, and its list of titles picks for all. */
    public Element linkedCharts(List<List<Chart>> figuresByChoice) {
        Element first = charts(figuresByChoice.get(0));
        return Element.of("div", "linked")
                .add(
                        first,
                        Blocks.columns(figuresByChoice.stream()
                                .skip(1)
                                .map(this::charts)
                                .toArray(Element[]::new)));
    }

    public Element calendar(Calendar calendar) {
        figures.calendars().add(calendar);
        return Element.of("figure", "calendar")
                .attribute("data-calendar", Integer.toString(figures.calendars().size() - 1))
                .add(Element.of("figcaption").text(calendar.title()));
    }

    /** A map with its layers, legend and controls. */
    public Element map(GridMap map) {
        return mapFigure(map, "map");
    }

    /** Today's grid and the planned one side by side, with what breaks a limit marked. */
    public Element todayAndPlanned(GridMap map) {
        return mapFigure(map, "map pair");
    }

    /** One of several maps that stand side by side. */
    public Element smallMap(GridMap map, String caption) {
        return mapFigure(map, "map small").add(Element.of("figcaption").text(caption));
    }

    /** Maps of which a slider shows one at a time. */
    public Element timeline(List<Moment> moments) {
        Element timeline = Element.of("div", "timeline");
        for (Moment moment : moments) {
            figures.maps().add(moment.map());
            timeline.add(Element.of("div")
                    .attribute("data-moment", moment.label())
                    .add(
                            Element.of("p", "moment").text(moment.summary()),
                            Element.of("figure")
                                    .attribute(
                                            "data-later-map",
                                            Integer.toString(figures.maps().size() - 1))));
        }
        return timeline;
    }

    private Element mapFigure(GridMap map, String classes) {
        if (!figures.maps().contains(map)) {
            figures.maps().add(map);
        }
        return Element.of("figure", classes)
                .attribute("data-map", Integer.toString(figures.maps().indexOf(map)));
    }

    public String html() {
        StringBuilder out = new StringBuilder(Assets.SCRIPT.length() + 200_000);
        out.append("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n")
                .append("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n")
                .append("<meta http-equiv=\"Content-Security-Policy\" content=\"")
                .append(Assets.POLICY)
                .append("\">\n<link rel=\"icon\" href=\"data:,\">\n");
        Element.of("title").text(title).text(" · ").text(kind).writeTo(out);
        out.append("\n<style>\n").append(Assets.STYLE).append("</style></head>\n<body>\n");
        top.writeTo(out);
        contents.writeTo(out);
        Element.of("noscript")
                .text("The maps and charts need JavaScript. The text and tables are complete without it.")
                .writeTo(out);
        sections.writeTo(out);
        Element.of("footer")
                .text("Made by gridplan. Charts by Apache ECharts, whose licence is in this file's source.")
                .writeTo(out);
        return out.append("\n<script type=\"application/json\" id=\"figures\">")
                .append(data())
                .append("</script>\n<script>")
                .append(Assets.SCRIPT)
                .append("</script>\n</body></html>\n")
                .toString();
    }

    /** With no "<" in it, no name can end the script element. */
    private String data() {
        try {
            return FIGURES.writeValueAsString(figures).replace("<", "\\u003c");
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Most facts do not apply to most buses and lines, and would double the size of a map. */
    private static ObjectMapper withoutEmptyFacts() {
        ObjectMapper mapper = Json.mapper().copy();
        JsonInclude.Value present = JsonInclude.Value.empty().withValueInclusion(JsonInclude.Include.NON_NULL);
        mapper.configOverride(BusFacts.class).setInclude(present);
        mapper.configOverride(LineFacts.class).setInclude(present);
        return mapper;
    }

    /** What every page carries, read once. */
    private static final class Assets {
        private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";

        static final String STYLE = read("page.css");
        static final String SCRIPT = String.join(
                "\n",
                "/*",
                read(ECHARTS + "NOTICE"),
                read(ECHARTS + "LICENSE").replace("*/", "* /"),
                read(ECHARTS + "licenses/LICENSE-d3"),
                "*/",
                read(ECHARTS + "dist/echarts.common.min.js"),
                read("dom.js"),
                read("charts.js"),
                read("map-layers.js"),
                read("map-outages.js"),
                read("map.js"),
                read("timeline.js"),
                read("calendar.js"),
                read("page.js"));
        static final String POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src data:;"
                + " style-src 'unsafe-inline'; script-src 'sha256-" + digest(SCRIPT) + "'";

        private Assets() {}

        /** A browser hashes a script after it has turned every line end into a line feed, so these do the same. */
        private static String read(String name) {
            try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
                return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        private static String digest(String script) {
            try {
                return Base64.getEncoder()
                        .encodeToString(
                                MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8)));
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
