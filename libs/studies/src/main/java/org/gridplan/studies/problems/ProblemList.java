package org.gridplan.studies.problems;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Problems of one severity. One that repeats down a column is listed once, with its count. */
final class ProblemList {
    private static final int MAX_LISTED = 1000;
    /** Up to so many of a kind are each listed. */
    private static final int MAX_ALIKE = 20;

    private static final int ROWS_NAMED = 5;
    /** Beyond this, looking for further problems only takes time and memory. */
    private static final int MAX_SOUGHT = 100_000;

    private static final Pattern PARTICULARS = Pattern.compile("'[^']*+'|\\d[\\d.]*+");

    /** The problems that differ only in their rows, values and numbers. */
    private static final class Alike {
        private final List<Problem> first = new ArrayList<>();
        private int count;
    }

    private final String plural;
    private final Map<Problem, Alike> kinds = new HashMap<>();
    private final Map<Problem, Alike> kept = new LinkedHashMap<>();
    private int noted;
    private int listed;
    private int unlisted;

    ProblemList(String plural) {
        this.plural = plural;
    }

    void add(Problem problem) {
        noted++;
        if (kept.containsKey(problem)) {
            return;
        }
        Problem kind = noted > MAX_SOUGHT ? null : kindOf(problem);
        Alike alike = kind == null
                ? null
                : listed < MAX_LISTED ? kinds.computeIfAbsent(kind, unused -> new Alike()) : kinds.get(kind);
        if (alike == null || (listed >= MAX_LISTED && alike.count < MAX_ALIKE)) {
            unlisted++;
        } else if (++alike.count <= MAX_ALIKE) {
            alike.first.add(problem);
            kept.put(problem, alike);
            listed++;
        } else if (alike.count == MAX_ALIKE + 1) {
            listed -= MAX_ALIKE - 1;
        }
    }

    /** The first of each kind, with its count where there are more. */
    static List<Problem> oneOfEachKind(List<Problem> problems) {
        Map<Problem, Alike> kinds = new LinkedHashMap<>();
        for (Problem problem : problems) {
            Alike alike = kinds.computeIfAbsent(kindOf(problem), unused -> new Alike());
            alike.first.add(problem);
            alike.count++;
        }
        return kinds.values().stream()
                .map(alike -> alike.count == 1 ? alike.first.get(0) : counted(alike))
                .toList();
    }

    private static Problem kindOf(Problem problem) {
        return problem.row() == 0
                ? problem
                : new Problem(
                        problem.file(),
                        0,
                        problem.column().replaceFirst("\\[\\d+]$", ""),
                        "",
                        PARTICULARS.matcher(problem.message()).replaceAll(""),
                        problem.remedy());
    }

    /** How often a problem was noted, the same one again included. */
    int noted() {
        return noted;
    }

    boolean isFull() {
        return listed >= MAX_LISTED || noted >= MAX_SOUGHT;
    }

    List<Problem> list() {
        List<Problem> list = new ArrayList<>();
        kept.forEach((problem, alike) -> {
            if (alike.count <= MAX_ALIKE) {
                list.add(problem);
            } else if (problem.equals(alike.first.get(0))) {
                list.add(counted(alike));
            }
        });
        if (unlisted > 0) {
            list.add(Problem.inFile("", unlisted + " more " + plural + " are not listed.", ""));
        }
        return List.copyOf(list);
    }

    private static Problem counted(Alike alike) {
        Problem first = alike.first.get(0);
        String rows = alike.first.stream()
                .skip(1)
                .map(problem -> Integer.toString(problem.row()))
                .distinct()
                .limit(ROWS_NAMED)
                .collect(Collectors.joining(", "));
        String values = alike.first.stream()
                .skip(1)
                .limit(MAX_ALIKE)
                .map(problem -> "'" + problem.value() + "'")
                .collect(Collectors.joining(", "));
        // Those of one row, as of a header, are told apart by their values.
        String next = rows.equals(Integer.toString(first.row())) ? "at " + values : "on rows " + rows;
        return new Problem(
                first.file(),
                first.row(),
                first.column(),
                first.value(),
                first.message() + " This occurs " + alike.count + " times, next " + next + ".",
                first.remedy());
    }
}
