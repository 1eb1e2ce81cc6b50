package org.gridplan.gateway.http;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Responses whose body is a file. */
final class FileResponses {
    static final String ZIP = "application/zip";
    static final String HTML = "text/html; charset=utf-8";

    private static final Map<String, String> TYPES = Map.ofEntries(
            Map.entry("json", MediaType.APPLICATION_JSON),
            Map.entry("yaml", "application/yaml"),
            Map.entry("html", HTML),
            Map.entry("js", "text/javascript; charset=utf-8"),
            Map.entry("css", "text/css; charset=utf-8"),
            Map.entry("svg", "image/svg+xml"),
            Map.entry("csv", "text/csv; charset=utf-8"),
            Map.entry("geojson", "application/geo+json"),
            Map.entry("zip", ZIP),
            Map.entry("xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"));

    private FileResponses() {}

    /** A file to show, of the type that its name says. */
    static Response.ResponseBuilder inline(String name, byte[] content) {
        String type = TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), MediaType.APPLICATION_OCTET_STREAM);
        return Response.ok(content).header("Content-Type", type);
    }

    /** A file to save. The name may be in any script (RFC 8187). */
    static Response attachment(String name, byte[] content) {
        String disposition = name.matches("[\\w.-]+")
                ? "attachment; filename=\"" + name + "\""
                : "attachment; filename*=UTF-8''" + URLEncoder.encode(name, StandardCharsets.UTF_8);
        return inline(name, content).header("Content-Disposition", disposition).build();
    }
}
