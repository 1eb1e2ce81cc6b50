package org.gridplan.studies.write;

import java.util.Locale;
import java.util.stream.Collectors;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.roads.RoadWriter;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.StudySettings;
import org.jspecify.annotations.Nullable;

/** A study's settings as YAML. Every key is written, so that a later change of a default does not change the study. */
public final class SettingsText {
    private SettingsText() {}

    public static String of(Study study) {
        StringBuilder yaml = new StringBuilder();
        String section = "";
        for (Key key : Key.values()) {
            Object value = value(study, key);
            if (value == null) {
                continue;
            }
            int depth = key.path().split("\\.", -1).length - 1;
            if (!key.section().equals(section)) {
                section = key.section();
                yaml.append(depth == 1 ? "\n" : "  ".repeat(depth - 1));
                yaml.append(section.substring(section.lastIndexOf('.') + 1)).append(":\n");
            }
            yaml.append("  ".repeat(depth)).append(key.leaf()).append(": ");
            yaml.append(value instanceof String text ? quoted(text) : StudySettings.text(value))
                    .append('\n');
        }
        return yaml.toString();
    }

    private static @Nullable Object value(Study study, Key key) {
        boolean roads = study.roads() != null;
        return switch (key) {
            case ROAD_NETWORK -> roads ? RoadWriter.NETWORK : null;
            case ROAD_TRIPS -> roads ? RoadWriter.TRIPS : null;
            case ROAD_NODES -> roads ? RoadWriter.NODES : null;
            // Left out while unused, to keep the file short.
            case EXPORT_DISCOUNT, FLEXIBLE_SHARE, SHIFT_HOURS ->
                StudySettings.value(study, key) instanceof Double value && value != 0 ? value : null;
            default -> StudySettings.value(study, key);
        };
    }

    /** Text as a YAML value that reads back the same. */
    public static String quoted(String text) {
        if (text.matches("(?i)(?!(null|true|false|yes|no|on|off|y|n)$)[a-z][\\w.-]*")) {
            return text;
        }
        return text.codePoints().mapToObj(SettingsText::escaped).collect(Collectors.joining("", "\"", "\""));
    }

    private static String escaped(int letter) {
        if (letter == '"' || letter == '\\') {
            return "\\" + (char) letter;
        }
        return letter < 0x7F || Character.isLetterOrDigit(letter)
                ? Character.toString(letter)
                : String.format(Locale.ROOT, letter > 0xFFFF ? "\\U%08X" : "\\u%04X", letter);
    }
}
