package org.atomscope.desktop.start;

import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.atomscope.desktop.widget.Widgets;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableHead;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

/** One page of Markdown, as far as the manual uses it. */
final class MarkdownView extends VBox {
    private static final double MAX_PICTURE = 820;

    private final Function<String, @Nullable URI> resources;
    private final Consumer<URI> follow;

    /** {@code resources} gives the resource that a link or a picture names, or null. */
    MarkdownView(String markdown, Function<String, @Nullable URI> resources, Consumer<URI> follow) {
        this.resources = resources;
        this.follow = follow;
        getStyleClass().add("manual");
        Parser parser =
                Parser.builder().extensions(List.of(TablesExtension.create())).build();
        children(parser.parse(markdown)).forEach(block -> getChildren().add(block(block)));
    }

    private Node block(org.commonmark.node.Node block) {
        if (block instanceof FencedCodeBlock code) {
            Label text = Widgets.paragraph(code.getLiteral().stripTrailing(), "mono", "code-block");
            text.setMaxWidth(Double.MAX_VALUE);
            text.setContextMenu(new ContextMenu(Widgets.menuItem("Copy", () -> Widgets.copy(code.getLiteral()))));
            return text;
        } else if (block instanceof ListBlock) {
            VBox list = new VBox(4);
            for (org.commonmark.node.Node item : children(block)) {
                Text bullet = new Text(
                        block instanceof OrderedList ? (list.getChildren().size() + 1) + "." : "•");
                list.getChildren()
                        .add(new HBox(
                                8,
                                bullet,
                                new VBox(
                                        4,
                                        children(item).stream().map(this::block).toArray(Node[]::new))));
            }
            return list;
        } else if (block instanceof TableBlock) {
            return table(block);
        }
        return flow(block, block instanceof Heading heading ? "level-" + heading.getLevel() : "paragraph");
    }

    private Node table(org.commonmark.node.Node table) {
        GridPane grid = new GridPane();
        for (org.commonmark.node.Node part : children(table)) {
            for (org.commonmark.node.Node row : children(part)) {
                grid.addRow(
                        grid.getRowCount(),
                        children(row).stream()
                                .map(cell ->
                                        flow(cell, "table-text", part instanceof TableHead ? "strong" : "paragraph"))
                                .toArray(Node[]::new));
            }
        }
        // A grid takes the same from each column when it is short of room, which would leave the narrow ones none.
        grid.getChildren().forEach(cell -> ((Region) cell).setMinWidth(130));
        return grid;
    }

    private TextFlow flow(org.commonmark.node.Node block, String... styles) {
        TextFlow flow = new TextFlow(inline(block).toArray(Node[]::new));
        flow.getStyleClass().addAll(styles);
        flow.setLineSpacing(2);
        return flow;
    }

    private List<Node> inline(org.commonmark.node.Node node) {
        if (node instanceof org.commonmark.node.Text text) {
            return List.of(new Text(text.getLiteral()));
        } else if (node instanceof Code code) {
            return styled(List.of(new Text(code.getLiteral())), "code");
        } else if (node instanceof SoftLineBreak) {
            return List.of(new Text(" "));
        } else if (node instanceof org.commonmark.node.Image picture) {
            return Stream.ofNullable(resources.apply(picture.getDestination()))
                    .map(MarkdownView::picture)
                    .toList();
        }
        List<Node> inner =
                children(node).stream().flatMap(child -> inline(child).stream()).toList();
        URI target = node instanceof Link link ? resources.apply(link.getDestination()) : null;
        if (target != null) {
            inner.forEach(part -> part.setOnMouseClicked(event -> follow.accept(target)));
            return styled(inner, "link");
        }
        return node instanceof StrongEmphasis
                ? styled(inner, "strong")
                : node instanceof Emphasis ? styled(inner, "emphasis") : inner;
    }

    private static Node picture(URI resource) {
        ImageView view = new ImageView(String.valueOf(MarkdownView.class.getResource(resource.getPath())));
        view.setPreserveRatio(true);
        view.setFitWidth(Math.min(MAX_PICTURE, view.getImage().getWidth()));
        return view;
    }

    private static List<Node> styled(List<Node> parts, String style) {
        parts.forEach(part -> part.getStyleClass().add(style));
        return parts;
    }

    private static List<org.commonmark.node.Node> children(org.commonmark.node.Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, org.commonmark.node.Node::getNext)
                .toList();
    }
}
