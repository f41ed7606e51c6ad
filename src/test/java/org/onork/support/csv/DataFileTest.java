package org.onork.support.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFileTest {
  private static List<String> column(String text, String name) {
    return DataFile.parse("a.csv", text.replace("~", "\n").replace("→", "\t"))
        .column(name)
        .values()
        .stream()
        .map(value -> value == null ? "-" : value.stripTrailingZeros().toPlainString())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,mm~0,0.1~1,~2,-1234.5~",
        "t;mm~0;0,1~1;NA~2;-1.234,5",
        "t→MM~0→0,1~1→#N/A~2→−1 234,5",
        "\"t\", \"mm\"~\"0\", \"0,1\"~1, NaN~2, \"-1234,5\"",
        "\uFEFFRain, by the hour~Station,7~~t,mm,,~0,.1,,~,,,~1~~2,\"-1,234.5\",,",
        "sep=;~t;mm~[h];[mm]~0;1E-1~# The gauge was down.~1;~2;-1,2345D+03",
        "# t mm~ 0   0.1~ 1   nan~ 2   -1234.5",
        ",note,mm~0,\"wet,~cold\",0.1~1,dry,~2,,-1234.5",
        "mm~0,1~NA~-1234,5"
      })
  void eachWayToSaveATableGivesTheSameNumbers(String text) {
    assertThat(column(text, "mm")).containsExactly("0.1", "-", "-1234.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t,mm~0,1.234             | 1.234
          t;mm~0;1,234             | 1.234
          t;mm~0,5;1.234           | 1234
          t;mm~0.5;1.234           | 1.234
          t,mm~0.5,"1,234"         | 1234
          """)
  void theRestOfTheFileTellsADecimalMarkFromAMarkForThousands(String text, String value) {
    assertThat(column(text, "mm")).containsExactly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t,mm~0,1~~1,wet~2,3      | a.csv, line 4: 'wet' in the column 'mm' is not a number.
          t,mm~h,mm/h~0,1~1,2      | line 2: 'mm/h' in the column 'mm' is not a number.
          t,mm~0,1e99999~1,2       | line 2: '1e99999' in the column 'mm' is not a number.
          t→mm~0→1,234             | may mean 1.234 or 1234
          t,mm~0,5,1,5~1,5,2,5     | line 2: The row has 4 cells, but the header has 2. With decimal commas
          t,nm~0,1                 | Unknown column 'mm'. Did you mean 'nm'?
          mm,mm~0,1                | Two columns are named 'mm'
          0,1~1,2                  | has no header
          t,mm                     | has no rows
          ~                        | is empty
          mm,note~1,"a~2,b~3,c~    | line 2: A quote is never closed.
          """)
  void aMistakeIsNamedWithItsLine(String text, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> column(text, "mm"))
        .withMessageContaining(message);
  }

  @Test
  void aFileInUtf16KeepsEveryDigit(@TempDir Path folder) throws IOException {
    String digits = "0.12345678901234567890123456789012345678901";
    Path file = folder.resolve("wide.csv");
    Files.writeString(file, "t\tθ\r\n0\t" + digits + "\r\n", StandardCharsets.UTF_16);
    assertThat(DataFile.read(file).column("θ").withoutGaps())
        .containsExactly(new BigDecimal(digits));
  }
}
