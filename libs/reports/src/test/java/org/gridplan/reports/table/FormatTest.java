package org.gridplan.reports.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.gridplan.contracts.text.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            WHOLE        | -123456.5  | -123,457
            WHOLE        | -0.2       | 0
            TENTHS       | 999.96     | 1,000.0
            AMOUNT       | 79231296.4 | 79,231,296
            AMOUNT       | 12.345     | 12.35
            AMOUNT       | 0          | 0
            FINE_PERCENT | 0.00009251 | 0.009%
            GENERAL      | 1.0500000  | 1.05
            GENERAL      | 7750       | 7,750
            GENERAL      | 79231296.4 | 79,231,296
            PERCENT      | NaN        | –
            """)
    void showsNumbers(Format format, double number, String shown) {
        assertThat(format.of(number)).isEqualTo(shown);
    }

    @Test
    void showsHours() {
        assertThat(Stream.of(0.0, 9.25, 23.0).map(Words::clock)).containsExactly("00:00", "09:15", "23:00");
    }
}
