package org.atomscope.capture.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.capture.format.reading.ImportOptions;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLinesTest {
    private static final String NOTE = "{\"atom\":{\"type\":\"midi:MidiEvent\",\"hex\":\"903C64\"}}\n";
    private static final String EVERY_KIND = """
            {"record":0,"kind":"call","plugin":"urn:p","instance":3,"phase":"begins","time":0.5,"call":"activate","thread":7}
            {"record":1,"kind":"option","plugin":"urn:p","instance":3,"atom":{"type":"atom:Float","value":48000.0},"key":"param:sampleRate","context":0,"subject":0,"time":0.5}
            {"record":2,"kind":"state","plugin":"urn:p","instance":3,"atom":{"type":"atom:Path","value":"/a.wav"},"access":"retrieve","key":"urn:k","flags":1,"status":0,"time":0.5,"call":"restore"}
            {"record":3,"kind":"control","plugin":"urn:p","instance":3,"port":"gain","dir":"in","cycle":0,"value":-3.5,"time":0.6}
            {"record":4,"kind":"ui","plugin":"urn:p","instance":3,"port":"in","dir":"in","cycle":0,"atom":{"type":"atom:Object","otype":"patch:Get","properties":[]},"protocol":"atom:eventTransfer","time":0.6}
            {"record":5,"kind":"event","plugin":"urn:p","instance":3,"port":"in","dir":"in","cycle":1,"frame":512,"atom":{"type":"atom:Object","otype":"patch:Get","properties":[]},"time":0.7,"thread":8,"block":512,"twin":4}
            {"record":6,"kind":"work","plugin":"urn:p","instance":3,"cycle":1,"job":1,"status":0,"hex":"0102","time":0.7,"call":"run"}
            {"record":7,"kind":"response","plugin":"urn:p","instance":3,"cycle":1,"atom":{"type":"atom:Int","value":1},"job":1,"status":0,"tail":"00000000","time":0.8,"twin":6}
            {"record":8,"kind":"event","plugin":"urn:p","instance":3,"port":"out","dir":"out","cycle":2,"beat":1.5,"atom":{"type":"atom:Long","value":"9007199254740993"},"ours":true,"time":0.9}
            {"record":9,"kind":"event","plugin":"urn:p","instance":3,"port":"old","dir":"out","cycle":2,"frame":1,"subframes":2,"atom":{"type":"atom:Int32","value":3,"dialect":"draft"},"time":0.9}
            {"record":10,"kind":"event","plugin":"urn:p","instance":3,"port":"message","dir":"in","cycle":2,"frame":0,"timing":"untimed","atom":{"type":"atom:Reference","blob":{"type":"urn:b","size":9,"hex":"01"}},"time":0.9}
            {"record":11,"kind":"log","plugin":"urn:p","instance":3,"cycle":2,"level":"log:Error","text":"\\u001B[2J \\"é\\"\\n","time":1.0}
            {"record":12,"kind":"gap","cause":"ring-full","lost":5,"time":1.0}
            {"record":13,"kind":"fault","plugin":"urn:p","instance":3,"cycle":2,"cause":"crashed","signal":11,"stack":[],"time":1.0,"call":"run"}
            """;

    @Test
    void everyKindOfRecordSurvivesBothFormats() throws IOException {
        String turtle = new String(Imported.export(EVERY_KIND, FileFormat.TURTLE), UTF_8);

        assertThat(new String(Imported.export(EVERY_KIND, FileFormat.JSONL), UTF_8))
                .isEqualTo(EVERY_KIND);
        assertThat(new String(Imported.export(turtle, FileFormat.JSONL), UTF_8)).isEqualTo(EVERY_KIND);
    }

    @Test
    void anAtomAloneIsAnInputEventAtTheStart() throws IOException {
        assertThat(Imported.text(NOTE).json())
                .containsExactly(
                        "{\"record\":0,\"kind\":\"event\",\"instance\":1,\"dir\":\"in\",\"cycle\":0,\"frame\":0,"
                                + "\"atom\":{\"type\":\"midi:MidiEvent\",\"hex\":\"903C64\"},\"time\":0.0}");
    }

    @Test
    void hexWinsOverAValueAndAnEditedValueGetsNewSizes() throws IOException {
        Imported imported = Imported.text("""
                {"atom":{"type":"atom:Int","value":1,"hex":"02 00 00 00"}}
                {"atom":{"type":"atom:Tuple","items":[{"type":"atom:String","value":"abcd","pad":"FF"},7]}}
                {"atom":{"otype":"patch:Set","properties":{"patch:value":0.5}}}
                """);

        assertThat(imported.records().get(0).atom().body().hex()).isEqualTo("02000000");
        assertThat(imported.records().get(1).atom().size()).isEqualTo(32);
        assertThat(((ObjectAtom) imported.records().get(2).atom())
                        .get(Lv2.PATCH_VALUE)
                        .body()
                        .hex())
                .isEqualTo("0000003F");
    }

    @Test
    void cyclesAreSortedButFramesStayAsWritten() throws IOException {
        String lines = Stream.of("5,\"frame\":9", "2", "5,\"frame\":1")
                .map(time -> "{\"cycle\":" + time + "," + NOTE.substring(1))
                .collect(Collectors.joining());

        assertThat(Imported.text(lines).events()).containsExactly("2:0 903C64", "5:9 903C64", "5:1 903C64");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true", "ISO-8859-1,false"})
    void textReadsTheSameHoweverItWasSaved(String charset, boolean mark) throws IOException {
        String json =
                "\n\n{\"atom\":{\"type\":\"atom:String\",\"value\":\"é\\nb\"}}\n\n{\"atom\":{\"type\":\"midi:MidiEvent\",\"hex\":\"903c64\"}}";
        String turtle = "\n[] rdf:value \"\"\"é\nb\"\"\" .\n\n[] rdf:value \"903c64\"^^midi:MidiEvent .\n";
        for (String text : List.of(json, turtle)) {
            byte[] saved = ((mark ? "\uFEFF" : "") + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset));

            assertThat(Imported.bytes(saved, ImportOptions.DEFAULT).events())
                    .containsExactly("0:0 C3A90A6200", "0:0 903C64");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"atom":{"type":"midi:MidiEvent","hex":"90G"}} | "hex" holds 'G', which is not a hex digit
            {"atom":{"type":"midi:MidiEvent","hex":"903"}} | "hex" has an odd number of hex digits
            {"atom":{"type":"midi:MidiEvent"}} | an atom of type midi:MidiEvent needs its body as "hex"
            {"cycle":1} | "atom" is missing
            {"cycle":-1,"atom":1} | "cycle" must be from 0 to
            {"frame":1.5,"atom":1} | "frame" must be a whole number, not 1.5
            {"dir":"up","atom":1} | "dir" must be in or out, not "up"
            {"kind":"evnet","atom":1} | "kind" must be one of event,
            {"atom":{"type":"atom:Int","value":3000000000}} | "value" must be from -2147483648 to 2147483647
            {"atom":{"type":"Int","value":1}} | "Int" is neither a URI nor a prefixed name
            {"atom":{"type":"atom:Byte","value":1}} | the current dialect has no atom:Byte
            {"atom":{"type":"atom:Int","value":1} | the line ends before its JSON object is closed
            {"atom":{"type":"atom:Tuple","values":[1]}} | expected "items", not "values"
            {"atom":1,"atom":2} | "atom" is given twice
            {"atom" 1} | not valid JSON at column
            hello | not valid JSON
            """)
    void aWrongLineIsReportedWithItsNumberAndCause(String line, String cause) {
        assertThatThrownBy(() -> Imported.text(NOTE + "\n" + line + "\n" + NOTE))
                .isInstanceOf(IOException.class)
                .hasMessageContaining(": line 3: " + cause);
    }

    @Test
    void aMisspeltFieldGetsAWarning() throws IOException {
        assertThat(Imported.text("{\"cylce\":3,\"atom\":1}").warnings())
                .singleElement()
                .asString()
                .contains("no field \"cylce\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"atom\":|[", "[] rdf:value |[ rdf:value ", "[] rdf:value |("})
    void endlessNestingIsRefused(String pattern) {
        String[] parts = pattern.split("\\|");

        assertThatThrownBy(() -> Imported.text(parts[0] + parts[1].repeat(100_000)))
                .hasMessageEndingWith("nested more than 128 deep");
    }
}
