package org.atomscope.desktop.start;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import org.atomscope.desktop.widget.Widgets;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The manual, which is built into the jar. Its links lead from page to page. */
final class Manual extends BorderPane {
    private static final URI FIRST = URI.create("/manual/README.md");

    private final ScrollPane scroll = new ScrollPane();
    private final ObservableList<URI> way = FXCollections.observableArrayList();

    Manual() {
        Button back = Widgets.iconButton(Feather.ARROW_LEFT, "Back", () -> {
            way.remove(way.size() - 1);
            show(way.remove(way.size() - 1));
        });
        back.disableProperty().bind(Bindings.size(way).lessThan(2));
        scroll.setFitToWidth(true);
        setTop(Widgets.bar(back, Widgets.link("Contents", () -> show(FIRST))));
        setCenter(Widgets.named(scroll, "manual", "The manual"));
        show(FIRST);
    }

    private void show(URI page) {
        try (InputStream in = Manual.class.getResourceAsStream(page.getPath())) {
            String text = in == null ? "This build has no manual." : new String(in.readAllBytes(), UTF_8);
            way.add(page);
            scroll.setContent(new MarkdownView(text, link -> find(page, link), this::show));
            scroll.setVvalue(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Null for a link that leads out of the manual. */
    private static @Nullable URI find(URI page, String link) {
        if (!link.matches("[\\w./-]+\\.(md|png)(#.*)?")) {
            return null;
        }
        URI target = page.resolve(link.replaceFirst("#.*", ""));
        return Manual.class.getResource(target.getPath()) == null ? null : target;
    }
}
