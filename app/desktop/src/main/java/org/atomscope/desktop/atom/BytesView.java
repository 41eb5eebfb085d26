package org.atomscope.desktop.atom;

import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.geometry.Orientation;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.ScrollBar;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.text.Font;
import javafx.scene.text.FontPosture;
import javafx.scene.text.FontWeight;
import javafx.scene.text.TextAlignment;
import org.atomscope.desktop.widget.Drawing;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.jspecify.annotations.Nullable;

/** A hex dump in which header, body, padding and damage differ in shape as well as in colour. */
public final class BytesView extends BorderPane {
    private static final Font PLAIN = Font.font("Monospaced", 12);
    private static final Font BOLD = Font.font("Monospaced", FontWeight.BOLD, 12);
    private static final Font SLANTED = Font.font("Monospaced", FontPosture.ITALIC, 12);
    private static final double LINE = 18;
    private static final double CHAR = 7.3;
    private static final double CELL = 20;
    private static final double MARGIN = 8;

    private final ObjectProperty<@Nullable ByteRange> highlight = new SimpleObjectProperty<>();
    private final ScrollBar bar = new ScrollBar();
    private final Grid grid = new Grid();
    private IntConsumer picked = offset -> {};
    private Bytes bytes = Bytes.EMPTY;
    private ByteRange shown = new ByteRange(0, 0);
    private ByteRange own = shown;
    private @Nullable Atom atom;
    private List<ByteRange> faults = List.of();
    private int caret = -1;

    /** The byte to scroll to at the next paint, or -1. */
    private int wanted = -1;

    public BytesView() {
        bar.setOrientation(Orientation.VERTICAL);
        bar.setAccessibleText("Position in the bytes");
        bar.valueProperty().addListener((unused, before, now) -> grid.repaint());
        highlight.addListener((unused, before, now) -> {
            wanted = now == null || now.contains(caret) ? -1 : now.start();
            caret = now != null && now.contains(caret) ? caret : -1;
            grid.repaint();
        });
        setCenter(grid);
        setRight(bar);
        setPrefWidth(300);
    }

    /** The bytes that stand out. */
    public ObjectProperty<@Nullable ByteRange> highlight() {
        return highlight;
    }

    /** Calls back with each byte that the user clicks or moves to. */
    public void onPick(IntConsumer action) {
        picked = action;
    }

    /** Shows a whole buffer, and the atom that lies in it, if any. */
    public void show(Bytes buffer, @Nullable Atom inside) {
        ByteRange all = new ByteRange(0, buffer.length());
        show(buffer, all, inside == null ? all : inside.range(), inside, List.of());
    }

    void show(Bytes buffer, ByteRange part, ByteRange record, @Nullable Atom inside, List<ByteRange> atFault) {
        bytes = buffer;
        shown = part;
        own = record;
        atom = inside;
        faults = atFault;
        caret = -1;
        wanted = record.start();
        grid.repaint();
    }

    private final class Grid extends Drawing {
        private int columns = 8;
        private double left;

        Grid() {
            setFocusTraversable(true);
            getStyleClass().add("takes-focus");
            setAccessibleText("Bytes");

            setOnScroll(event ->
                    bar.setValue(Math.max(0, Math.min(bar.getMax(), bar.getValue() - event.getDeltaY() / LINE))));
            setOnMousePressed(event -> {
                requestFocus();
                double x = event.getX() - left;
                double text = x - columns * CELL - MARGIN;
                int column = (int) Math.floor(text >= 0 ? text / CHAR : x / CELL);
                if (column >= 0 && column < columns && event.getY() < getHeight() - LINE) {
                    pick(topOffset() + ((int) ((event.getY() - 4) / LINE)) * columns + column);
                }
            });
            setOnKeyPressed(this::key);
        }

        private void key(KeyEvent event) {
            int by =
                    switch (event.getCode()) {
                        case LEFT -> -1;
                        case RIGHT -> 1;
                        case UP -> -columns;
                        case DOWN -> columns;
                        case PAGE_UP -> -columns * lines();
                        case PAGE_DOWN -> columns * lines();
                        default -> 0;
                    };
            if (by != 0 && !event.isShortcutDown()) {
                pick(caret < 0 ? own.start() : Math.max(shown.start(), Math.min(shown.end() - 1, caret + by)));
                event.consume();
            }
        }

        private void pick(int offset) {
            if (shown.contains(offset)) {
                caret = offset;
                picked.accept(offset);
                caret = offset;
                wanted = offset;
                setAccessibleText(describe(offset));
                repaint();
            }
        }

        private String describe(int offset) {
            String name = new ByteMap(ByteRange.of(offset, 1), own, atom, faults).name(offset);
            return "Byte " + offset + " = " + bytes.u8(offset) + ": " + name;
        }

        private int lines() {
            return Math.max(1, (int) ((getHeight() - LINE - 6) / LINE));
        }

        private int topOffset() {
            return (shown.start() / columns + (int) Math.round(bar.getValue())) * columns;
        }

        @Override
        protected void paint(GraphicsContext g, double width, double height) {
            int digits = Math.max(4, Integer.toHexString(shown.end()).length());
            left = MARGIN + (digits + 1) * CHAR;
            columns = width >= left + 16 * (CELL + CHAR) + 2 * MARGIN ? 16 : 8;
            scroll();
            if (shown.length() == 0) {
                write(g, Ink.MUTED, "This record has no bytes.", width / 2, height / 2, TextAlignment.CENTER);
                return;
            }
            int top = topOffset();
            ByteRange visible =
                    new ByteRange(Math.max(top, shown.start()), Math.min(shown.end(), top + lines() * columns));
            ByteMap map = new ByteMap(visible, own, atom, faults);
            for (int offset = visible.start(); offset < visible.end(); offset++) {
                int row = (offset - top) / columns;
                double y = 4 + row * LINE;
                if (offset % columns == 0 || offset == visible.start()) {
                    g.setFont(PLAIN);
                    String place = HexFormat.of().withUpperCase().toHexDigits(offset - offset % columns, digits);
                    write(g, Ink.MUTED, place, MARGIN, y + LINE / 2, TextAlignment.LEFT);
                }
                paintByte(g, offset, map.use(offset), y);
            }
            paintLegend(g, height - LINE);
        }

        private void scroll() {
            int first = shown.start() / columns;
            int total = (shown.end() + columns - 1) / columns - first;
            int spare = Math.max(0, total - lines());
            int row = wanted / columns - first;
            double value = bar.getValue();
            if (wanted >= 0 && (row < value || row >= value + lines())) {
                value = row == Math.round(value) + lines() && wanted == caret ? value + 1 : row;
            }
            wanted = -1;
            bar.setMax(spare);
            bar.setVisibleAmount((double) spare * lines() / Math.max(1, total));
            bar.setBlockIncrement(lines());
            bar.setValue(Math.max(0, Math.min(spare, value)));
            bar.setVisible(spare > 0);
        }

        private void paintByte(GraphicsContext g, int offset, ByteMap.Use use, double y) {
            int value = bytes.u8(offset);
            double x = left + offset % columns * CELL;
            double textX = left + columns * CELL + MARGIN + offset % columns * CHAR;
            ByteRange lit = highlight.get();
            if (lit != null && lit.contains(offset)) {
                fill(g, Ink.SELECTION, x, y, CELL, LINE);
                fill(g, Ink.SELECTION, textX, y, CHAR, LINE);
            }
            sample(g, use, HexFormat.of().withUpperCase().toHexDigits((byte) value), x, y, CELL);
            g.setFont(PLAIN);
            boolean letter = value >= ' ' && value < 127;
            write(
                    g,
                    letter ? Ink.TEXT : Ink.MUTED,
                    letter ? Character.toString(value) : "·",
                    textX,
                    y + LINE / 2,
                    TextAlignment.LEFT);
            if (offset == caret) {
                g.setStroke(ink(Ink.TEXT));
                g.strokeRect(x + 0.5, y + 0.5, CELL - 1, LINE - 1);
            }
        }

        private void sample(GraphicsContext g, ByteMap.Use use, String text, double x, double y, double width) {
            if (use == ByteMap.Use.DAMAGE) {
                fill(g, Ink.DANGER, x, y + LINE - 3, width, 2);
            }
            g.setFont(use == ByteMap.Use.HEADER ? BOLD : use == ByteMap.Use.PADDING ? SLANTED : PLAIN);
            g.setGlobalAlpha(use == ByteMap.Use.OUTSIDE ? 0.5 : 1);
            Ink ink =
                    switch (use) {
                        case HEADER -> Ink.ACCENT;
                        case BODY -> Ink.TEXT;
                        case PADDING, OUTSIDE -> Ink.MUTED;
                        case DAMAGE -> Ink.DANGER;
                    };
            write(g, ink, text, x + width / 2, y + LINE / 2, TextAlignment.CENTER);
            g.setGlobalAlpha(1);
        }

        private void paintLegend(GraphicsContext g, double y) {
            fill(g, Ink.LINE, 0, Math.floor(y) - 2, getWidth(), 1);
            if (caret >= 0) {
                g.setFont(PLAIN);
                write(g, Ink.TEXT, describe(caret), MARGIN, y + LINE / 2, TextAlignment.LEFT);
                return;
            }
            double x = MARGIN;
            for (ByteMap.Use use : EnumSet.range(ByteMap.Use.HEADER, ByteMap.Use.DAMAGE)) {
                String word = use.name().toLowerCase(Locale.ROOT);
                sample(g, use, word, x, y, word.length() * CHAR);
                x += (word.length() + 2) * CHAR;
            }
        }
    }
}
