package org.gridplan.importers.matpower;

import java.util.ArrayList;
import java.util.List;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;

/** A place in MATLAB source, which moves over blanks, comments, continuations, names, numbers and strings. */
final class MatlabText {
    private static final char END = '\0';
    private static final int LONGEST_ARGUMENT = 200;

    private final String file;
    private final String text;
    private int at;
    private int line = 1;

    MatlabText(String file, String text) {
        this.file = file;
        this.text = text;
    }

    int line() {
        return line;
    }

    boolean ended() {
        return at >= text.length();
    }

    char peek() {
        return peek(0);
    }

    char peek(int ahead) {
        return at + ahead < text.length() ? text.charAt(at + ahead) : END;
    }

    /** Whether a blank comes just before this place. Inside brackets, blanks part the elements. */
    boolean afterBlank() {
        return at > 0 && (isBlank(text.charAt(at - 1)) || text.charAt(at - 1) == '\n');
    }

    static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\f' || Character.isSpaceChar(c);
    }

    void advance() {
        if (peek() == '\n') {
            line++;
        }
        at++;
    }

    /** Moves to the next thing that counts, which may be the end of the line, and returns its first character. */
    char next() {
        while (!ended()) {
            if (isBlank(peek())) {
                at++;
            } else if (peek() == '%' || peek() == '#') {
                skipComment();
            } else if (text.startsWith("...", at)) {
                skipLine();
                advance();
            } else {
                break;
            }
        }
        return peek();
    }

    /** Moves past a symbol if it comes next. */
    boolean take(char symbol) {
        if (next() != symbol) {
            return false;
        }
        advance();
        return true;
    }

    void expect(char symbol) {
        if (!take(symbol)) {
            throw notUnderstood("'" + symbol + "' should come " + here() + ".");
        }
    }

    private void skipLine() {
        while (!ended() && peek() != '\n') {
            at++;
        }
    }

    private void skipComment() {
        int depth = 0;
        do {
            String whole = currentLine();
            if (whole.equals("%{") || whole.equals("#{")) {
                depth++;
            } else if (depth > 0 && (whole.equals("%}") || whole.equals("#}"))) {
                depth--;
            }
            skipLine();
            if (depth > 0) {
                advance();
            }
        } while (depth > 0 && !ended());
    }

    boolean atName() {
        return isLetter(next());
    }

    private static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }

    static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** A name with its fields, such as {@code mpc.bus}. */
    String name() {
        if (!atName()) {
            throw notUnderstood("A name should come " + here() + ".");
        }
        int start = at;
        while (isLetter(peek()) || isDigit(peek()) || peek() == '_' || (peek() == '.' && isLetter(peek(1)))) {
            at++;
        }
        return text.substring(start, at);
    }

    double number() {
        int start = at;
        skipDigits();
        if (peek() == '.' && "*/^'".indexOf(peek(1)) < 0 && !text.startsWith("...", at)) {
            at++;
            skipDigits();
        }
        int sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
        if ("eEdD".indexOf(peek()) >= 0 && isDigit(peek(1 + sign))) {
            at += 1 + sign;
            skipDigits();
        }
        return Double.parseDouble(text.substring(start, at).replace('d', 'e').replace('D', 'e'));
    }

    private void skipDigits() {
        while (isDigit(peek())) {
            at++;
        }
    }

    /** A string in either kind of quotes, in which a doubled quote stands for one. */
    String string() {
        char quote = peek();
        StringBuilder value = new StringBuilder();
        for (at++; peek() != quote || peek(1) == quote; at += peek() == quote ? 2 : 1) {
            if (ended() || peek() == '\n') {
                throw notUnderstood("A string is not closed.");
            }
            value.append(peek());
        }
        at++;
        return value.toString();
    }

    /** Moves past a cell array, such as the bus names, and returns the strings in it. */
    List<String> cells() {
        List<String> strings = new ArrayList<>();
        int depth = 0;
        do {
            char c = next();
            if (ended()) {
                throw notUnderstood("The file ends before the closing '}'.");
            } else if (c == '\'' || c == '"') {
                strings.add(string());
            } else {
                depth += c == '{' ? 1 : c == '}' ? -1 : 0;
                advance();
            }
        } while (depth > 0);
        return strings;
    }

    /** Whether the argument that begins here is the last within its parentheses. */
    boolean lastArgument() {
        int depth = 0;
        for (int ahead = 0; ahead < LONGEST_ARGUMENT && depth >= 0; ahead++) {
            char c = peek(ahead);
            if (c == ',' && depth == 0) {
                return false;
            }
            depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
        }
        return depth < 0;
    }

    /** This place in words. */
    String here() {
        return ended() ? "at the end of the file" : peek() == '\n' ? "at the end of the line" : "at '" + peek() + "'";
    }

    private String currentLine() {
        int place = Math.min(at, text.length());
        int end = text.indexOf('\n', place);
        return text.substring(text.lastIndexOf('\n', place - 1) + 1, end < 0 ? text.length() : end)
                .strip();
    }

    StudyException notUnderstood(String why) {
        return error(
                "This statement is not understood. " + why,
                "Only assignments with arithmetic are evaluated. Correct it, or load the case in MATPOWER and write it"
                        + " out with savecase.");
    }

    StudyException error(String message, String remedy) {
        return new StudyException(new Problem(file, line, "", currentLine(), message, remedy));
    }
}
