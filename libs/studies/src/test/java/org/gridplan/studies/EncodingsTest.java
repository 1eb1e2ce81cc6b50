package org.gridplan.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest {
    @TempDir
    Path scratch;

    /** The smallest study with a bus of this id, whose table of buses alone is in the encoding. */
    private StudyFolder withBus(String id, String encoding) throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch);
        return folder.write(
                        "buses.csv",
                        folder.text("buses.csv").replace("B,", id + ",").getBytes(Charset.forName(encoding)))
                .replace("lines.csv", ",B,", "," + id + ",");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,Nº1",
        "UTF-16,Süd",
        "x-UTF-16LE-BOM,东城",
        "X-UTF-32LE-BOM,Süd",
        "windows-1252,Ärger",
        "windows-1252,Hauptstraße",
        "windows-1252,São João",
        "windows-1252,l’été",
        "GBK,东城变电站 西郊开关站 人民医院 第一中学",
        "Big5,東區變電所",
        "EUC-KR,변전소 중앙병원 서울역",
        "windows-1251,Подстанция",
        "windows-31j,東京変電所 さくら団地 中央病院"
    })
    void idsSurviveTheirEncoding(String encoding, String id) throws IOException {
        StudyFolder folder = withBus(id, encoding);

        assertThat(folder.study().buses().get(2).bus()).isEqualTo(id);
        assertThat(folder.warnings()).hasSize(encoding.contains("UTF") ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16LE,Süd",
        "UTF-16BE,东城",
        "windows-1250,Łódź",
        "windows-1252,Größe",
        "GBK,东城变电站",
        "GBK,1号",
        "windows-31j,変電所"
    })
    void aNamedEncodingWinsAndLeavesUnicodeAlone(String encoding, String id) throws IOException {
        StudyFolder folder = withBus(id, encoding).edit("study.yaml", text -> text + "encoding: " + encoding + "\n");

        assertThat(folder.study().buses().get(2).bus()).isEqualTo(id);
        assertThat(folder.warnings()).isEmpty();
    }

    @Test
    void theSettingsMayBeInTheEncodingThatTheyName() throws IOException {
        StudyFolder folder = StudyFolder.smallest(scratch);
        String settings = "encoding: cp949\n" + folder.text("study.yaml").replace("small", "변전소");
        folder.write("study.yaml", settings.getBytes(Charset.forName("EUC-KR")));

        assertThat(folder.study().name()).isEqualTo("변전소");
        assertThat(folder.warnings()).isEmpty();
    }

    @Test
    void whatCannotBeDecodedIsNamed() throws IOException {
        assertThat(withBus("B", "UTF-16LE").errors())
                .singleElement()
                .asString()
                .contains("buses.csv", "UTF-16 without a byte-order mark", "'encoding'");

        byte[] mixed = "\u00EF\u00BB\u00BFbus,p_kw,q_kvar\nS,,\nSüd,1,1\n".getBytes(StandardCharsets.ISO_8859_1);
        assertThat(StudyFolder.smallest(scratch).write("buses.csv", mixed).errors())
                .singleElement()
                .asString()
                .contains("buses.csv:3", "not in UTF-8");
    }
}
