package org.atomscope.capture.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.model.Bytes;
import org.atomscope.model.InputException;
import org.atomscope.model.atom.Dialect;
import org.atomscope.testkit.Processes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RawImportTest {
    /** A Sequence, of type 9, with a Note On, of type 20, at frame 3. */
    private static final String SEQUENCE =
            "20000000 09000000 00000000 00000000 0300000000000000 03000000 14000000 903c64 0000000000";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(gdb) x/12xb atom\n0x7fffffffe0a0:\t0x04\t0x00\t0x00\t0x00\t0x07\t0x00\t0x00\t0x00\n0x7fffffffe0a8 <buf+8>:\t0x2a\t0x00\t0x00\t0x00",
                "0x555555558040 <ns::buf>:\t0x00000004\t0x00000007\t0x0000002a",
                "0x16fdff2a0: 04 00 00 00 07 00 00 00 2a 00 00 00  ........*...",
                "$1 = {0x4, 0x0 <repeats 3 times>, 0x7, 0x0, 0x0, 0x0, 0x2a, 0x0, 0x0, 0x0}",
                "unsigned char a_bin[] = {\n  0x04, 0x00, 0x00, 0x00, // size\n 0x07, 0, 0, 0, /* body */ 42, 0, 0, 0\n};\nunsigned int a_bin_len = 12;",
                "$2 = {4, 0, 0, 0, 7, 0, 0, 0, 42, 0, 0, 0}",
                "static const uint32_t atom[] = {0x4, 7, 42};",
                "\"\\x04\\x00\\x00\\x00\\x07\\x00\\x00\\x00\\x2a\\x00\\x00\\x00\"",
                "000000 04 00 00 00 07 00 00 00 2a 00 00 00              >........*...<\n00000c",
                "000000 00000004 00000007 0000002a           >........*...<\n00000c",
                "04000000 07000000\n2A000000"
            })
    void pastedDumpsGiveTheirBytes(String dump) throws IOException {
        assertThat(AtomNotation.parseHex(dump).hex()).isEqualTo("04000000070000002A000000");
        assertThat(Imported.bytes(dump.getBytes(UTF_8), table("7 atom:Int")).events())
                .containsExactly("0:0 2A000000");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "od -A x -t x1z",
                "od -A x -t x1",
                "od -t x1",
                "od -A d -t x1",
                "od -x",
                "od -t x4",
                "od -A x -t x2",
                "od -A x -t x4z",
                "od -A x -t x8"
            })
    void theOutputOfOdGivesTheFileBack(String command) throws IOException {
        Bytes bytes = Bytes.fromHex("7B2061623A2F2F7C3E3C".repeat(3) + "00".repeat(70) + "6162");

        assertThat(dumpedAndRead(command, bytes)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"od -A d -t x4", "od -A d -t x8", "od -t x4", "od -t x8", "od -x"})
    void aSingleRowOfWordsLosesNoByte(String command) throws IOException {
        for (int length = 1; length <= 16; length++) {
            assertThat(dumpedAndRead(command, Bytes.fromHex("2A".repeat(length)))
                            .hex())
                    .matches("(2A){" + length + "}(00){0,7}");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00000000: 7b20 6162 0000 0000 0000 0000 0000 0000  { ab............\n00000010: 6162 63                                  abc",
                "00000000  7b 20 61 62 00 00 00 00  00 00 00 00 00 00 00 00  |{ ab............|\n00000010  61 62 63                                          |abc|\n00000013",
                "0000000 207b 6261 0000 0000 0000 0000 0000 0000\n0000010 6261 0063\n0000013"
            })
    void theTextColumnOfXxdAndHexdumpIsNotData(String dump) {
        assertThat(AtomNotation.parseHex(dump).hex()).isEqualTo("7B206162" + "00".repeat(12) + "616263");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# IDs\n9 http://lv2plug.in/ns/ext/atom#Sequence\n20: <http://lv2plug.in/ns/ext/midi#MidiEvent>",
                "uri,id\r\natom:Sequence,9\r\nmidi:MidiEvent,0x14\r\n",
                "{\"9\": \"atom:Sequence\", \"20\": \"midi:MidiEvent\"}"
            })
    void aRawSequenceGivesItsEventsByAnyTable(String table) throws IOException {
        assertThat(Imported.bytes(Bytes.fromHex(SEQUENCE).toArray(), table(table))
                        .summaries())
                .containsExactly("Note on C4, velocity 100, channel 1");
    }

    @Test
    void withNoTableTheBytesAreKeptAndAWarningSaysWhy() throws IOException {
        Imported raw = Imported.bytes(Bytes.fromHex(SEQUENCE).toArray(), ImportOptions.DEFAULT);

        assertThat(raw.records().get(0).atom().bytes()).isEqualTo(Bytes.fromHex(SEQUENCE));
        assertThat(raw.warnings()).singleElement().asString().contains("--uris");
    }

    @Test
    void aDraftAtomMayHaveItsTypesInAContextOfTheirOwn() throws IOException {
        ImportOptions options = table("7 atom:Blank event\n3 atom:Int32 event\n100 urn:key\n7 urn:other")
                .withDialect(Dialect.DRAFT);

        Imported raw =
                Imported.bytes("0700 1400 00000000 01000000 64000000 0300 0400 2a000000".getBytes(UTF_8), options);

        assertThat(AtomNotation.json(raw.records().get(0).atom()))
                .isEqualTo(
                        "{\"type\":\"atom:Blank\",\"otype\":null,\"id\":1,\"properties\":[{\"key\":\"urn:key\",\"type\":\"atom:Int32\",\"value\":42}],\"dialect\":\"draft\"}");
    }

    @Test
    void aWrongLineOfADumpOrATableIsNamed() {
        assertThatThrownBy(() -> Imported.text("04 00 00 00\n07 0g 00 00"))
                .hasMessageEndingWith("line 2: \"0g\" is not hex");
        assertThatThrownBy(() -> Imported.bytes(SEQUENCE.getBytes(UTF_8), table("1 urn:a\n2 b")))
                .hasMessageEndingWith("line 2: expected an ID and a URI, not \"2 b\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"00000000000000003", "0100000000000000000000000000", "04", "00000004"})
    void aWordOfAnotherWidthThanItsColumnIsNamed(String word) {
        assertThatThrownBy(() -> AtomNotation.parseHex("0000000 0004 0000\n0000004 " + word))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("line 2: ")
                .hasMessageEndingWith("is not a word of 4 hex digits, as the first is");
    }

    private Bytes dumpedAndRead(String command, Bytes bytes) throws IOException {
        Path file = Files.write(folder.resolve("bytes"), bytes.toArray());
        return AtomNotation.parseHex(
                Processes.run("sh", "-c", command + " < \"$0\"", file).expect(0).out());
    }

    private ImportOptions table(String text) throws IOException {
        return ImportOptions.DEFAULT.withUriTable(Files.writeString(folder.resolve("uris.txt"), text));
    }
}
