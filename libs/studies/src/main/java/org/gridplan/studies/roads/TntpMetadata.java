package org.gridplan.studies.roads;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;

/** The {@code <NAME> value} lines of a TNTP file. Names are compared without case or spacing. */
final class TntpMetadata {
    static final String NODES = "NUMBER OF NODES";
    static final String LINKS = "NUMBER OF LINKS";
    static final String FIRST_THRU_NODE = "FIRST THRU NODE";
    static final String TOTAL_FLOW = "TOTAL OD FLOW";
    static final String DISTANCE_FACTOR = "DISTANCE FACTOR";
    static final String TOLL_FACTOR = "TOLL FACTOR";
    private static final List<String> KNOWN = List.of(
            NODES,
            LINKS,
            FIRST_THRU_NODE,
            TOTAL_FLOW,
            DISTANCE_FACTOR,
            TOLL_FACTOR,
            "NUMBER OF ZONES",
            "NUMBER OF TOLLS",
            "ORIGINAL HEADER",
            "END OF METADATA");

    private static final int MAX_WARNINGS = 20;
    private static final int LONGEST_VALUE = 1000;

    private record Entry(int line, String value) {}

    private final String file;
    private final Problems problems;
    private final Map<String, Entry> entries = new HashMap<>();
    private int unknown;

    TntpMetadata(String file, Problems problems) {
        this.file = file;
        this.problems = problems;
    }

    /** Takes a line that starts with {@code <}. */
    void add(int line, String text) {
        int close = text.indexOf('>');
        if (close < 0) {
            problems.error(new Problem(
                    file, line, "", text, "The name has no closing '>'.", "Write it like <NUMBER OF NODES> 24."));
            return;
        }
        String name = text.substring(1, close);
        String key = Names.key(name).replace("through", "thru");
        for (String known : KNOWN) {
            if (Names.key(known).equals(key)) {
                String rest = text.substring(close + 1, Math.min(text.length(), close + LONGEST_VALUE));
                List<String> values = TntpRows.cells(rest.replaceFirst("^[ \\t]*+[:=]", ""));
                entries.put(known, new Entry(line, String.join(" ", values)));
                return;
            }
        }
        if (++unknown <= MAX_WARNINGS) {
            problems.warn(new Problem(
                    file, line, "", name, "This metadata is unknown and is ignored.", Names.suggest(name, KNOWN)));
        }
    }

    boolean has(String name) {
        return entries.containsKey(name);
    }

    /** A number of 0 or more, or {@code absent} where there is none or it is faulty. */
    double number(String name, double absent) {
        Entry entry = entries.get(name);
        if (entry == null || entry.value().isEmpty()) {
            return absent;
        }
        double value = Decimals.parse(entry.value());
        if (value >= 0) {
            return value;
        }
        problems.error(problem(name, "This is not a number of 0 or more.", Decimals.HOW_TO_WRITE));
        return absent;
    }

    /** A whole number, or -1 where there is none or it is faulty. */
    long count(String name) {
        double value = number(name, -1);
        if (value >= 0 && Decimals.whole(value) < 0) {
            problems.error(problem(name, "This is not a whole number of a usable size.", "Correct it."));
        }
        return Decimals.whole(value);
    }

    Problem problem(String name, String message, String remedy) {
        Entry entry = entries.getOrDefault(name, new Entry(0, ""));
        return new Problem(file, entry.line(), "<" + name + ">", entry.value(), message, remedy);
    }
}
