package org.gridplan.importers.matpower;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.importers.Cases;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.text.Numeral;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatlabScriptTest {
    private static String valueOf(String statements) {
        Matrix matrix = MatlabScript.run("a.m", statements).get("x").value();
        return IntStream.range(0, matrix.rows())
                .mapToObj(row -> IntStream.range(0, matrix.columns())
                        .mapToObj(column -> Numeral.brief(matrix.get(row, column)))
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            mpc.x = 1 + 2 * 3 ^ 2                                   | 19
            mpc.x = -2^2                                            | -4
            mpc.x = 2^-1                                            | 0.5
            mpc.x = 2^3^2                                           | 64
            mpc.x = 12 / 2 / 3 - 1 - 1                              | 0
            mpc.x = [1 -2, 1 - 2, 1-2, +3 -Inf]                     | 1 -2 -1 -1 3 -Infinity
            mpc.x = [12/sqrt(4) .5 5. 1e-3 1.5D2]                   | 6 0.5 5 0.001 150
            a = 2; mpc.x = [a (3) (1 -2)]                           | 2 3 -1
            mpc.x = [1 2; 3 4]'                                     | 1 3; 2 4
            mpc.x = 2./[1 4].^2                                     | 2 0.125
            mpc.x = [1 2; 3 4] .* [10; 100]                         | 10 20; 300 400
            mpc.x = [1:3; 9:-2:5]                                   | 1 2 3; 9 7 5
            a = [1 2; 3 4]; mpc.x = [a a(:, 1); a(end, :) 9]        | 1 2 1; 3 4 3; 3 4 9
            a = [5 6 7]; mpc.x = [a(end) a(end, 2) a(2:end)]        | 7 6 6 7
            mpc.x = zeros(2, 3); mpc.x(:, [1 3]) = [1 2; 3 4]       | 1 0 2; 3 0 4
            mpc.x = ones(2, 2); mpc.x(:, 2) = [7 8]                 | 1 7; 1 8
            mpc.x = [1 2]; a = mpc.x; a(1) = 9                      | 1 2
            a = ones(4, 2); mpc.x = [size(a) size(a, 1)]            | 4 2 4
            mpc.x = sin(acos(0.6)) * pi / pi                        | 0.8
            [~, ~, R, X] = idx_brch; mpc.x = [R X]                  | 3 4
            define_constants; mpc.x = [ANGMIN PF PC1 MU_PMAX VMIN]  | 12 14 11 22 13
            function s = a(), s.x = 3; end                          | 3
            function [baseMVA, x] = a, x = 4; return; x = 5         | 4
            """)
    void evaluatesAsMatlabDoes(String statements, String expected) {
        assertThat(valueOf(statements)).isEqualTo(expected);
    }

    @Test
    void passesOverCommentsAndContinuations() {
        assertThat(valueOf("""
                mpc.x = [ % it's a comment ]
                  1 2 ... 9 9
                  3
                  % 7 7 7
                  4, 5, 6,;
                ];
                %{
                mpc.x = 0;
                %}
                mpc.name = 'it''s 5% ;';
                """)).isEqualTo("1 2 3; 4 5 6");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mpc = scale_load(2, mpc);",
                "for k = 1:2",
                "if true",
                "system('ls')",
                "mpc.x(2, :) = [];",
                "mpc.x(3, 1) = 1;",
                "mpc.x(0, 1) = 1;",
                "mpc.x(mpc.x(:, 1) > 1, 2) = 0;",
                "mpc.x = mpc.x * mpc.x;",
                "mpc.x = mpc.x + [1 2 3];",
                "mpc.x(:, 1) = [1 2 3];",
                "mpc.x = [1 2; 3];",
                "mpc.x = [1.2.3];",
                "mpc.x = 3i;",
                "mpc.x = unknown;",
                "mpc.x += 1;",
                "[a, b] = deal(1, 2);",
                "mpc.x = zeros(1e6, 1e6);",
                "mpc.x = 1:Inf;",
                "mpc.x = [1 2",
                "function b = other"
            })
    void refusesAnyOtherStatementByItsLine(String statement) {
        List<Problem> problems = Cases.refusal(() -> valueOf("mpc.x = [1 2\n3 4];\n" + statement));
        assertThat(problems).singleElement().satisfies(problem -> {
            assertThat(problem.row()).isEqualTo(3);
            assertThat(problem.value()).isEqualTo(statement);
        });
    }

    @Test
    void boundsNestingAndGrowth() {
        assertThat(Cases.said(Cases.refusal(() -> valueOf("mpc.x = " + "(".repeat(100_000)))))
                .contains("deep");
        assertThat(Cases.said(Cases.refusal(() -> valueOf("a = 1;\n" + "a = [a a];\n".repeat(64)))))
                .contains("far more numbers");
    }
}
