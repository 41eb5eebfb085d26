package org.atomscope.desktop.atom;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.atomscope.desktop.ModelTest;
import org.atomscope.desktop.Traffic;
import org.atomscope.desktop.session.AtomNode;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.atom.AtomType;
import org.atomscope.model.atom.Dialect;
import org.atomscope.model.record.Direction;
import org.atomscope.model.uri.Lv2;
import org.atomscope.model.uri.UriMap;
import org.junit.jupiter.api.Test;

class InspectorTest extends ModelTest {
    private final AtomBuilder build = new AtomBuilder(Dialect.CURRENT, UriMap.shared());

    @Test
    void linksARequestAndItsReplyBothWays() throws IOException {
        Path file = folder.resolve("twins.atomscope");
        try (Traffic traffic = new Traffic(file, 1)) {
            traffic.events(
                    1,
                    Direction.IN,
                    traffic.build().object(Lv2.PATCH_GET),
                    traffic.build().midi(0x90, 60, 1));
            traffic.events(
                    1, Direction.OUT, traffic.set(Traffic.GAIN, traffic.build().ofFloat(1)));
            traffic.finish();
        }
        Session session = ui.open(file);
        Inspector inspector = Inspector.of(session);
        select(session, 2);

        ui.await(() -> inspector.twins().get().equals(List.of(new Inspector.Twin(4, "#4 ← out"))));
        inspector.goToTwin();
        ui.await(() -> inspector.twins().get().equals(List.of(new Inspector.Twin(2, "#2 → in"))));
        assertThat(session.cursor().record()).isEqualTo(4);
    }

    @Test
    void tellsHeaderBodyPaddingAndDamageApart() {
        Atom tuple = build.tuple(build.ofInt(1), build.raw(Lv2.ATOM + "String", Bytes.of('a', 'b')));
        ByteMap map = new ByteMap(tuple.range(), tuple.range(), tuple, List.of());

        String uses = IntStream.range(0, 24)
                .mapToObj(at -> map.use(at).name().substring(0, 1))
                .collect(Collectors.joining());

        assertThat(uses).isEqualTo("HHHHHHHH" + "HHHHHHHH" + "BBBBPPPP");
        assertThat(map.name(12)).isEqualTo("type");
        assertThat(map.use(33)).isEqualTo(ByteMap.Use.DAMAGE);
        assertThat(TreeLine.of(AtomNode.root(tuple)).children())
                .extracting(TreeLine::damaged)
                .containsExactly(false, true);
    }

    @Test
    void aLongVectorComesInGroups() {
        Atom vector = build.vector(
                AtomType.INT, IntStream.range(0, 25_000).mapToObj(build::ofInt).toList());

        List<TreeLine> groups = TreeLine.of(AtomNode.root(vector)).children();

        assertThat(groups)
                .extracting(TreeLine::label)
                .containsExactly("[0 … 9999]", "[10000 … 19999]", "[20000 … 24999]");
        assertThat(groups.get(2).children().get(1).children().get(5).value()).isEqualTo("20105");
        assertThat(AtomNode.root(vector).at(16 + 4 * 777 + 1).label()).isEqualTo("[777]");
    }
}
