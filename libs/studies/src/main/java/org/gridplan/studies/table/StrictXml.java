package org.gridplan.studies.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * What fastexcel refuses of Strict Open XML: its namespace of relationships, and cells that hold a date as ISO 8601 text,
 * which some libraries write into ordinary workbooks too.
 */
final class StrictXml {
    static final String RELATIONSHIPS = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    private static final String ORDINARY_RELATIONSHIPS =
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final Pattern TYPE = Pattern.compile("(<(?:\\w++:)?c\\s[^<>]*?\\bt=[\"'])d(?=[\"'])");
    private static final double SECONDS_A_DAY = 86_400;

    private StrictXml() {}

    /** The workbook with the ordinary namespace, and its dates marked as the text of a formula, which keeps their format. */
    static byte[] asOrdinary(Map<String, byte[]> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, byte[]> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                String xml = new String(part.getValue(), StandardCharsets.ISO_8859_1)
                        .replace(RELATIONSHIPS, ORDINARY_RELATIONSHIPS);
                zip.write(TYPE.matcher(xml).replaceAll("$1str").getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }

    /** The days since an origin, or those of a time of day. NaN for other text, and for a stamp with an offset. */
    static double days(String text, LocalDate origin) {
        try {
            Duration since;
            if (text.startsWith("P")) {
                since = Duration.parse(text);
            } else if (text.indexOf('-') < 0) {
                since = Duration.between(LocalTime.MIDNIGHT, LocalTime.parse(text.replace("T", "")));
            } else {
                since = Duration.between(
                        origin.atStartOfDay(), LocalDateTime.parse(text.contains("T") ? text : text + "T00:00"));
            }
            return since.toSeconds() / SECONDS_A_DAY;
        } catch (DateTimeException e) {
            return Double.NaN;
        }
    }
}
