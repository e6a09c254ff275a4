package gridclear.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class TableTest {
    private final StringWriter text = new StringWriter();

    @Test
    void csvKeepsTextAsTextAndNumbersAsNumbers() {
        Table.writeCsvRow(new PrintWriter(text), "=1+1", " @x", "a,\"b\"", -2.5, new BigDecimal("-1E-6"), null);
        assertThat(text).hasToString("'=1+1,' @x,\"a,\"\"b\"\"\",-2.5,-0.000001,\n");
    }

    @Test
    void textIsAlignedAndCannotSteerTheTerminal() {
        new Table("name", "MW").add("a\u001b[2J", 0.002).add("b", -1e-12).writeText(new PrintWriter(text));
        assertThat(text.toString().lines()).containsExactly("name         MW", "a [2J  0.002000", "b      0.000000");
    }
}
