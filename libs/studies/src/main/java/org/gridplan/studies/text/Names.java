package org.gridplan.studies.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares keys, headers and keywords as people type them, and finds the one that was meant. */
public final class Names {
    private static final int LONGEST_COMPARED = 64;

    private static final Pattern SET_ASIDE = Pattern.compile(
            "(?i)[^\\p{L}\\p{N}].*|(.*[^a-z])?(old|backup|bak|copy|kopie|orig|original|unused|off|draft|template)([^a-z].*)?");

    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll}{2})(?=\\p{Lu})");

    private static final int LONGEST_LABEL = 100;

    private Names() {}

    /** Whether the name of a file or sheet says that it is no part of the study, as {@code _loads} and {@code loads_old} do. */
    public static boolean isSetAside(String name) {
        return SET_ASIDE.matcher(name).matches();
    }

    /** The letters and digits of a name in lower case, so that {@code P (kW)} and {@code p_kw} are equal. */
    public static String key(String name) {
        String plain = name;
        for (int at = 0; at < name.length(); at++) {
            if (name.charAt(at) >= 0x80) {
                plain = Normalizer.normalize(name, Normalizer.Form.NFKC).replace("\u03A9", "ohm");
                break;
            }
        }
        StringBuilder key = new StringBuilder(plain.length());
        for (int at = 0; at < plain.length(); at++) {
            char letter = plain.charAt(at);
            if (Character.isLetterOrDigit(letter) || Character.isSurrogate(letter)) {
                key.append(Character.toLowerCase(letter));
            }
        }
        return key.toString();
    }

    /** The words of a name in lower case, whether signs or capitals part them: {@code maxI_kA} has max, i, ka. */
    public static List<String> words(String name) {
        return WORD_BREAK
                .splitAsStream(name)
                .map(Names::key)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    /** Text without the spaces around it, no-break and zero-width ones included. */
    public static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char letter) {
        return letter <= ' '
                || (letter >= 0x80 && (Character.isSpaceChar(letter) || Character.getType(letter) == Character.FORMAT));
    }

    /** The known name that is a slip of the hand away from the typed one, or that begins with it, if there is one. */
    public static @Nullable String nearest(String typed, Collection<String> known) {
        String key = key(typed);
        if (key.isEmpty() || key.length() > LONGEST_COMPARED) {
            return null;
        }
        String best = null;
        double min = Double.MAX_VALUE;
        for (String name : known) {
            String other = key(name);
            if (other.length() > LONGEST_COMPARED) {
                continue;
            }
            int distance = distance(key, other);
            boolean slip = distance <= Math.max(key.length(), other.length()) / 3;
            boolean part =
                    Math.min(key.length(), other.length()) >= 3 && (other.contains(key) || key.startsWith(other));
            double score = slip ? distance : LONGEST_COMPARED + distance;
            if ((slip || part) && score < min) {
                min = score;
                best = name;
            }
        }
        return best;
    }

    /** A remedy that names the nearest known name, or else lists them all. */
    public static String suggest(String typed, Collection<String> known) {
        String nearest = nearest(typed, known);
        return nearest != null ? "Did you mean '" + nearest + "'?" : "Use one of: " + String.join(", ", known) + ".";
    }

    /** The insertions, deletions, changes and swaps of neighbours that turn one text into the other. */
    public static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(change, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }

    /** A name from a case as one line of a study, or null if it is blank. */
    public static @Nullable String label(String text) {
        String line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
        String cut = line.substring(
                0, line.offsetByCodePoints(0, Math.min(LONGEST_LABEL, line.codePointCount(0, line.length()))));
        return Names.trim(cut).isEmpty() ? null : Names.trim(cut);
    }
}
