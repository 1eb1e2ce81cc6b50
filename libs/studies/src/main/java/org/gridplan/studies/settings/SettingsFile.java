package org.gridplan.studies.settings;

import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads study.yaml as a tree of text. No object is built from it, and only known sections are entered. */
public final class SettingsFile {
    private static final int MAX_CHARACTERS = 256 << 10;
    private static final int MAX_ALIASES = 20;
    private static final int MAX_DEPTH = 10;
    private static final Pattern KEY_AND_VALUE =
            Pattern.compile("(\\h*+)(\\w[\\w. -]*+)\\h*+[:\uFF1A](?:\\h++|$|(?=[\\w.]))(.*)");

    private final String file;
    private final Problems problems;
    private final Settings settings;

    private SettingsFile(String file, Problems problems) {
        this.file = file;
        this.problems = problems;
        settings = new Settings(file, problems);
    }

    /** The file's settings. Null, with an error, if it is not YAML or is in a newer format. */
    public static @Nullable Settings parse(String text, String file, Problems problems) {
        if (text.length() > MAX_CHARACTERS) {
            problems.overLimit(Problem.inFile(
                    file,
                    "The file has more than the limit of " + MAX_CHARACTERS + " characters.",
                    "Keep data in the tables."));
            return null;
        }
        SettingsFile reader = new SettingsFile(file, problems);
        MappingNode root = reader.compose(tidy(text));
        if (root == null || reader.isNewer(root)) {
            return null;
        }
        reader.walk(root, "");
        reader.settleAbsent("reliability", Key.RELIABILITY_METHOD, "none");
        reader.settleAbsent("uncertainty", Key.UNCERTAINTY_METHOD, "deterministic");
        return reader.settings;
    }

    /** Mends what editors and web pages do to YAML: tabs, no-break spaces, full-width colons and code fences. */
    private static String tidy(String text) {
        String step = text.lines()
                .filter(line ->
                        line.startsWith(" ") && !line.isBlank() && !line.strip().startsWith("#"))
                .map(line -> " ".repeat(line.length() - line.stripLeading().length()))
                .min(Comparator.comparingInt(String::length))
                .filter(spaces -> spaces.length() <= 8)
                .orElse("  ");
        StringBuilder tidy = new StringBuilder();
        for (String line : text.split("\n", -1)) {
            Matcher parts = KEY_AND_VALUE.matcher(line);
            if (parts.matches()) {
                tidy.append(parts.group(1).replace("\t", step).replaceAll("\\h", " "));
                tidy.append(parts.group(2)).append(": ").append(Names.trim(parts.group(3)));
            } else if (!line.startsWith("```")
                    && !Names.trim(line).startsWith("#")
                    && !Names.trim(line).isEmpty()) {
                tidy.append(line);
            }
            tidy.append('\n');
        }
        return tidy.toString();
    }

    private @Nullable MappingNode compose(String text) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setNestingDepthLimit(MAX_DEPTH);
        try {
            Node root = new Composer(new ParserImpl(new StreamReader(text), options), new Resolver(), options)
                    .getSingleNode();
            if (root instanceof MappingNode mapping) {
                return mapping;
            }
            problems.error(Problem.inFile(
                    file,
                    "The file holds no settings.",
                    "Write lines of 'key: value'; 'gridplan init' makes an example."));
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            Mark start = e.getContextMark();
            problems.error(new Problem(
                    file,
                    mark == null ? 0 : mark.getLine() + 1,
                    "",
                    "",
                    "This is not YAML: " + e.getProblem()
                            + (start == null ? "" : ", in what begins on line " + (start.getLine() + 1)) + ".",
                    "Write 'key: value', indent the keys of a section alike, and put text with : or # in quotes."));
        } catch (YAMLException | IllegalArgumentException e) {
            problems.error(Problem.inFile(
                    file,
                    "This cannot be read as YAML: " + e.getMessage() + ".",
                    "Keep to plain keys and values, with no control characters."));
        }
        return null;
    }

    /** A newer format may have any keys, so nothing else is said about it. */
    private boolean isNewer(MappingNode root) {
        for (NodeTuple pair : root.getValue()) {
            if (pair.getKeyNode() instanceof ScalarNode name
                    && Key.typed(name.getValue()) == Key.FORMAT
                    && pair.getValueNode() instanceof ScalarNode value
                    && Numeral.of(value.getValue()).value() > Study.FORMAT) {
                problems.error(new Problem(
                        file, line(name), "format", value.getValue(), StudySettings.NEWER, StudySettings.UPGRADE));
                return true;
            }
        }
        return false;
    }

    private void walk(MappingNode mapping, String section) {
        for (NodeTuple pair : mapping.getValue()) {
            String name = pair.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue() : "?";
            String path = section.isEmpty() ? name : section + "." + name;
            int line = line(pair.getKeyNode());
            Key key = Key.typed(path);
            String inner = Names.key(name).isEmpty() ? null : Key.typedSection(path);
            if (key != null) {
                value(key, pair.getValueNode(), line);
            } else if (inner != null) {
                section(inner, pair.getValueNode(), line);
            } else {
                String remedy = Key.suggest(section, name);
                problems.error(new Problem(file, line, path, "", "There is no such key.", remedy));
                settings.excuse(meant ->
                        !settings.has(meant) && meant.standard() == null && remedy.contains("'" + meant.path() + "'"));
            }
        }
    }

    private void section(String section, Node node, int line) {
        settings.section(section, line);
        if (node instanceof MappingNode mapping) {
            walk(mapping, section);
        } else if (!isEmpty(node)) {
            String text = node instanceof ScalarNode scalar ? scalar.getValue() : "";
            problems.error(new Problem(
                    file,
                    line,
                    section,
                    text,
                    "This is a section, not a value.",
                    "Put its keys on indented lines below it."));
            settings.excuse(key -> key.section().equals(section));
        }
    }

    private void value(Key key, Node node, int line) {
        if (!(node instanceof ScalarNode scalar)) {
            problems.error(new Problem(
                    file, line, key.path(), "", "This key takes a single value.", "Write it after the colon."));
            settings.excuse(key::equals);
        } else if (!isEmpty(node)) {
            settings.put(key, Names.trim(scalar.getValue()), line);
        } else if (key.standard() != null && scalar.getValue().isEmpty()) {
            problems.warn(new Problem(
                    file, line, key.path(), "", "There is no value, so " + key.standard() + " is used.", ""));
        }
    }

    /** Without its section, a method is the one that costs nothing. */
    private void settleAbsent(String section, Key method, String word) {
        if (!settings.has(section)) {
            settings.put(method, word, 0);
        }
    }

    private static boolean isEmpty(Node node) {
        return node instanceof ScalarNode scalar
                && scalar.isPlain()
                && (scalar.getValue().isEmpty() || Settings.isNull(scalar.getValue()));
    }

    private static int line(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
