package org.atomscope.desktop.inspector;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;

/** Long text, a line to a row, with a search. Only the rows in view are laid out, so any length is quick. */
final class TextViewer extends BorderPane {
    private static final int MAX_ROW = 160;

    private final ListView<String> rows = Widgets.named(new ListView<>(), "text-rows", "The text");

    TextViewer(ObservableValue<String> text) {
        rows.setFixedCellSize(18);
        rows.getStyleClass().addAll("mono", "takes-focus");
        TextField search = Widgets.searchField("text-search", "Find in the text");
        search.textProperty().addListener((unused, before, now) -> find(now, 0));
        search.setOnAction(event -> find(search.getText(), 1));
        Label size = Widgets.label("", "muted");
        setCenter(rows);
        setBottom(Widgets.bar(
                search, size, Widgets.spacer(), Widgets.button("Copy", () -> Widgets.copy(text.getValue()))));
        Widgets.watch(
                () -> {
                    rows.getItems().setAll(rows(text.getValue()));
                    size.setText(Text.count(text.getValue().length(), "character"));
                },
                text);
    }

    /** Bytes as text, if that is what they are; else empty. Plugins often store XML or JSON as a Chunk. */
    static String textIn(Bytes bytes) {
        String text = bytes.utf8().replaceFirst("\0$", "");
        return text.chars().allMatch(c -> c != 0xFFFD && (c >= ' ' || Character.isWhitespace(c))) ? text : "";
    }

    /** A line that is too long is broken: between two tags of XML, or else where the row is full. */
    static List<String> rows(String text) {
        return text.lines()
                .flatMap(line -> line.length() > MAX_ROW ? Stream.of(line.split("(?<=>)(?=<)")) : Stream.of(line))
                .map(line -> Text.printable(line.replace("\t", "    ")))
                .flatMap(line -> IntStream.iterate(0, at -> at == 0 || at < line.length(), at -> at + MAX_ROW)
                        .mapToObj(at -> line.substring(at, Math.min(line.length(), at + MAX_ROW))))
                .toList();
    }

    private void find(String wanted, int skip) {
        List<String> all = rows.getItems();
        int from = Math.max(0, rows.getSelectionModel().getSelectedIndex() + skip);
        IntStream.range(0, all.size())
                .map(i -> (from + i) % all.size())
                .filter(row -> all.get(row).toLowerCase(Locale.ROOT).contains(wanted.toLowerCase(Locale.ROOT)))
                .findFirst()
                .ifPresent(row -> {
                    rows.getSelectionModel().select(row);
                    rows.scrollTo(Math.max(0, row - 2));
                });
    }
}
