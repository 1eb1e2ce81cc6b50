package org.gridplan.studies.settings;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.table.Cells;
import org.gridplan.studies.text.DecimalMark;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.gridplan.studies.text.Units;
import org.jspecify.annotations.Nullable;

/**
 * The keys that were given, as text with its place. A value that cannot be read gives a located error, once, and a
 * stand-in, so that reading goes on.
 */
public final class Settings {
    private static final String OVERRIDE = "--set";
    private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");

    private record Entry(String text, String file, int line) {}

    private final String file;
    private final Problems problems;
    private final Map<Key, Entry> entries = new EnumMap<>(Key.class);
    private final Map<String, Integer> sectionLines = new HashMap<>();
    private final Set<Key> faulty = EnumSet.noneOf(Key.class);
    private DecimalMark mark = DecimalMark.UNKNOWN;
    private boolean hasFiles = true;

    Settings(String file, Problems problems) {
        this.file = file;
        this.problems = problems;
    }

    /** The settings of a study that has been read, whose files are no longer at hand. */
    public static Settings of(Study study, Problems problems) {
        Settings settings = new Settings("", problems);
        settings.hasFiles = false;
        for (Key key : Key.values()) {
            Object value = StudySettings.value(study, key);
            if (value != null) {
                settings.entries.put(key, new Entry(StudySettings.text(value), "", 0));
            }
        }
        return settings;
    }

    void put(Key key, String text, int line) {
        Entry earlier = entries.putIfAbsent(key, new Entry(text, file, line));
        if (earlier != null) {
            problems.error(new Problem(
                    file, line, key.path(), text, "This key is also set on line " + earlier.line() + ".", "Keep one."));
        } else if (key.range() != null) {
            mark = mark.and(Numeral.of(text).mark());
        }
    }

    void section(String section, int line) {
        sectionLines.putIfAbsent(section, line);
    }

    /** Keeps the keys that a reported mistake was meant to set from being reported as missing too. */
    void excuse(Predicate<Key> meant) {
        Arrays.stream(Key.values()).filter(meant).forEach(faulty::add);
    }

    static boolean isNull(String text) {
        return NULLS.contains(text);
    }

    /** Applies overrides of the form {@code section.key=value}, of which the last for a key holds. */
    public void override(List<String> overrides) {
        for (String override : overrides) {
            int equals = override.indexOf('=');
            String path = (equals < 0 ? override : override.substring(0, equals)).strip();
            String text = equals < 0 ? "" : Names.trim(override.substring(equals + 1));
            Key key = Key.typed(path);
            if (equals < 0) {
                refuse("", override, "This sets nothing.", "Write section.key=value, such as solver.gap=0.001.");
            } else if (key == null) {
                refuse(path, "", "There is no such key.", Key.suggest(path));
            } else if (key.concernsFiles() && !hasFiles) {
                refuse(path, text, "A stored study has no files to read again.", "Store the changed study instead.");
            } else if (text.isEmpty() && key.range() != null && key != Key.TIME_LIMIT) {
                refuse(path, "", "There is no value.", "Give one, or null for the default.");
            } else if (isNull(text) || text.isEmpty()) {
                entries.remove(key);
            } else {
                entries.put(key, new Entry(text.replaceAll("^([\"'])(.*)\\1$", "$2"), OVERRIDE, 0));
            }
        }
    }

    private void refuse(String path, String value, String message, String remedy) {
        problems.error(new Problem(OVERRIDE, 0, path, value, message, remedy));
    }

    public boolean has(Key key) {
        return entries.containsKey(key);
    }

    /** Whether any key of a section is given. */
    public boolean has(String section) {
        return entries.keySet().stream().anyMatch(key -> key.section().equals(section));
    }

    /** Whether a method is what it is only because its section is absent. */
    public boolean isImplied(Key key) {
        Entry entry = entries.get(key);
        return hasFiles && entry != null && entry.line() == 0 && !isOverridden(key);
    }

    public boolean isOverridden(Key key) {
        Entry entry = entries.get(key);
        return entry != null && entry.file().equals(OVERRIDE);
    }

    /** The value or its default; nothing, with an error, if there is neither. */
    public String text(Key key) {
        Entry entry = entries.get(key);
        String text = entry != null ? entry.text() : key.standard();
        if (text == null) {
            error(key, "This key is missing.", "Add '" + key.leaf() + "' under '" + key.section() + "'.");
        }
        return text == null ? "" : text;
    }

    String text(Key key, String ifAbsent) {
        return has(key) ? text(key) : ifAbsent;
    }

    double number(Key key) {
        Numeral numeral = Numeral.of(key == Key.EPSG ? text(key).replaceFirst("(?i)^epsg[: ]*", "") : text(key));
        Entry entry = entries.get(key);
        DecimalMark near = entry != null && entry.line() > 0 ? mark : DecimalMark.UNKNOWN;
        boolean point = text(key).indexOf('.') >= 0;
        if (!numeral.isNumber()) {
            error(key, "This is not a number.", Units.remedy(key.leaf()));
        } else if (!Units.fits(numeral.unit(), key.leaf())) {
            error(key, "'" + numeral.unit() + "' is not this key's unit.", Units.remedy(key.leaf()));
        } else if (!numeral.isAmbiguous() || near == DecimalMark.POINT || (point && near != DecimalMark.COMMA)) {
            return numeral.value();
        } else if (near == DecimalMark.COMMA && !point) {
            return numeral.withComma();
        } else {
            error(key, numeral.doubt(), DecimalMark.REMEDY);
        }
        return Double.NaN;
    }

    double number(Key key, double ifAbsent) {
        return has(key) ? number(key) : ifAbsent;
    }

    public @Nullable Double optionalNumber(Key key) {
        return has(key) ? number(key) : null;
    }

    /** A whole number; 0, with an error, if it is none. */
    int whole(Key key) {
        double value = number(key);
        if (value != (int) value) {
            error(key, "This is not a whole number of a usable size.", "Give one without decimals.");
            return 0;
        }
        return (int) value;
    }

    @Nullable
    Integer optionalWhole(Key key) {
        return has(key) ? whole(key) : null;
    }

    /** Yes or no; null if it is not given, or with an error. */
    @Nullable
    Boolean optionalFlag(Key key) {
        Boolean flag = has(key) ? Cells.flag(text(key)) : null;
        if (flag == null && has(key)) {
            error(key, "This is neither yes nor no.", "Write yes or no.");
        }
        return flag;
    }

    /** A whole number of up to 64 bits, which a double would round. */
    long wide(Key key) {
        try {
            return text(key).matches("-?\\d{1,19}") ? new BigDecimal(text(key)).longValueExact() : whole(key);
        } catch (ArithmeticException e) {
            return whole(key);
        }
    }

    /** One of some keywords, in any letter case and spacing; the stand-in, with an error, if it is none. */
    public <E extends Enum<E>> E keyword(Key key, E standIn) {
        List<String> words = new ArrayList<>();
        for (E choice : standIn.getDeclaringClass().getEnumConstants()) {
            if (Names.key(choice.name()).equals(Names.key(text(key)))) {
                return choice;
            }
            words.add(StudySettings.text(choice));
        }
        error(key, "There is no such choice.", Names.suggest(text(key), words));
        return standIn;
    }

    /** Reports an error in a key, unless it has one already. */
    public void error(Key key, String message, String remedy) {
        if (faulty.add(key)) {
            problems.error(at(key, message, remedy));
        }
    }

    public boolean isSound(Key key) {
        return !faulty.contains(key);
    }

    public void warn(Key key, String message, String remedy) {
        problems.warn(at(key, message, remedy));
    }

    /** A problem at the place where a key is set, or else where its section begins. */
    public Problem at(Key key, String message, String remedy) {
        Entry entry = entries.getOrDefault(key, new Entry("", file, sectionLines.getOrDefault(key.section(), 0)));
        return new Problem(entry.file(), entry.line(), key.path(), entry.text(), message, remedy);
    }
}
