package gridclear.market.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceUrlTest {
    @ParameterizedTest
    @CsvSource(quoteCharacter = '"', textBlock = """
            http://127.0.0.1:8082,          http://127.0.0.1:8082,         http://127.0.0.1:8082
            https://example.org/api/books/, https://example.org/api/books, https://example.org
            /books,                         /books,                        'self'
            /,                              "",                            'self'
            """)
    void givesTheBaseAndWhatThePolicyMustAllow(String text, String base, String source) {
        assertThat(ServiceUrl.parse("URL", text)).isEqualTo(new ServiceUrl(base, source));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "example.org",
                "//example.org",
                "ftp://example.org",
                "https://me:secret@example.org",
                "https://example.org; script-src *",
                "https://example.org/?a=1"
            })
    void refusesWhatWouldChangeThePolicyOrBePublishedByMistake(String text) {
        assertThatThrownBy(() -> ServiceUrl.parse("URL", text))
                .hasMessageStartingWith("URL must be")
                .hasMessageNotContaining("secret");
    }
}
