package org.gridplan.studies.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumeralTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            12           | 12        | 12
            0.297        | 0.297     | NaN
            0,297        | NaN       | 0.297
            1.234        | 1.234     | 1234
            -1,234       | -1234     | -1.234
            1,234.5      | 1234.5    | NaN
            1.234.567,5  | NaN       | 1234567.5
            1 234,5      | NaN       | 1234.5
            1'234.5      | 1234.5    | NaN
            12,34,567    | 1234567   | NaN
            1,234E+03    | NaN       | 1234
            .5           | 0.5       | NaN
            −５          | -5        | -5
            7%           | 0.07      | 0.07
            $1,000,000   | 1000000   | NaN
            (1,234.5)    | -1234.5   | NaN
            ($1,234.50)  | -1234.5   | NaN
            $ (12)       | -12       | -12
            (1.234,5 €)  | NaN       | -1234.5
            (1.234,5) €  | NaN       | -1234.5
            (12%)        | -0.12     | -0.12
            1234.5-      | -1234.5   | NaN
            1.234,50- €  | NaN       | -1234.5
            1.234,50 €-  | NaN       | -1234.5
            € 12,50-     | NaN       | -12.5
            EUR -12.5    | -12.5     | NaN
            R$ 12,50     | NaN       | 12.5
            kr 1.234,-   | NaN       | 1234
            CHF 1'234.–  | 1234      | NaN
            (-5)         | NaN       | NaN
            -5-          | NaN       | NaN
            5-7          | NaN       | NaN
            (5           | NaN       | NaN
            5 (7)        | NaN       | NaN
            BUS 12       | NaN       | NaN
            1.2.3        | NaN       | NaN
            1 2          | NaN       | NaN
            --1          | NaN       | NaN
            0x1p3        | NaN       | NaN
            10²          | NaN       | NaN
            Infinity     | NaN       | NaN
            """)
    void readsBothWays(String text, double withPoint, double withComma) {
        Numeral numeral = Numeral.of(text);

        assertThat(List.of(numeral.withPoint(), numeral.withComma())).containsExactly(withPoint, withComma);
    }

    @Test
    void whatIsWrittenReadsBackExactly() {
        Random random = new Random(1);
        for (int trial = 0; trial < 5000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);

            assertThat(Numeral.of(Numeral.write(value)).withPoint()).isEqualTo(value);
        }
    }
}
