package gridclear.platform.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            wind      | wind
            -12.50    | -12.50
            -1+2      | '-1+2
            =SUM(A1)  | '=SUM(A1)
            ` @x`     | `' @x`
            a,b       | "a,b"
            a;=b      | "a;=b"
            say "hi"  | "say ""hi""\"
            """)
    void textStaysText(String text, String cell) {
        assertThat(Csv.cell(text)).isEqualTo(cell);
    }

    @Test
    void numbersStayNumbers() {
        assertThat(Csv.cell(new BigDecimal("-1E-7"))).isEqualTo("-0.0000001");
        assertThat(Csv.cell(null)).isEmpty();
    }
}
