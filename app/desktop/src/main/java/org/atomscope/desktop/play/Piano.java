package org.atomscope.desktop.play;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.atomscope.desktop.widget.Drawing;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.model.midi.MidiMessage;

/** Keys that are played with the mouse, or with the computer's keyboard while this has the focus. */
final class Piano extends Drawing {
    /** Two rows of letters that lie as the keys of a piano do, from C. */
    private static final String LETTERS = "AWSEDFTGYHUJKOLP";

    private static final int[] WHITE_NOTES = {0, 2, 4, 5, 7, 9, 11};
    private static final double KEY_WIDTH = 17;
    private static final double BLACK_WIDTH = 11;
    private static final double BLACK_DEPTH = 0.58;
    private static final int TYPED_VELOCITY = 100;

    private final Listener listener;
    private final Map<KeyCode, Integer> typed = new EnumMap<>(KeyCode.class);
    private int clicked = -1;
    /** The note of the letter A. */
    private int base = 60;

    /** A velocity of 0 ends the note. */
    interface Listener {
        void note(int note, int velocity);
    }

    Piano(Listener listener) {
        this.listener = listener;
        Widgets.named(this, "piano", "Keyboard. The letters from A on play notes, and Z and X change the octave");
        Tooltip.install(
                this, new Tooltip("Click, or play the letters from A on. Z, X and the wheel change the octave."));
        setFocusTraversable(true);
        setPrefSize(KEY_WIDTH * 15, 36);
        setMinWidth(KEY_WIDTH * 8);
        setMaxWidth(KEY_WIDTH * 50);
        setOnMousePressed(this::click);
        setOnMouseDragged(this::click);
        setOnMouseReleased(event -> click(-1, 0));
        setOnScroll(event -> shift((int) Math.signum(event.getDeltaY())));
        setOnKeyPressed(this::press);
        setOnKeyReleased(event -> release(event.getCode()));
        focusedProperty()
                .addListener(
                        (unused, before, now) -> List.copyOf(typed.keySet()).forEach(this::release));
    }

    @Override
    protected void paint(GraphicsContext g, double width, double height) {
        boolean dark = ink(Ink.PAPER) instanceof Color paper && paper.getBrightness() < 0.5;
        int whites = whites();
        g.setFill(Color.gray(0.45));
        g.fillRect(0, 0, whites * KEY_WIDTH + 1, height);
        for (int key = 0; key < whites; key++) {
            int note = whiteNote(key);
            g.setFill(isDown(note) ? ink(Ink.ACCENT) : Color.gray(dark ? 0.78 : 1));
            g.fillRect(key * KEY_WIDTH + 1, 1, KEY_WIDTH - 1, height - 2);
            int letter = note - base;
            String label = isFocused() && letter >= 0 && letter < LETTERS.length()
                    ? LETTERS.substring(letter, letter + 1)
                    : note % 12 == 0 ? MidiMessage.noteName(note) : "";
            g.setFill(Color.gray(0.25));
            g.setTextAlign(TextAlignment.CENTER);
            g.fillText(label, (key + 0.5) * KEY_WIDTH + 0.5, height - 8, KEY_WIDTH - 3);
        }
        for (int key = 1; key < whites; key++) {
            if (hasBlackBefore(key)) {
                g.setFill(isDown(whiteNote(key) - 1) ? ink(Ink.ACCENT) : Color.gray(0.15));
                g.fillRect(key * KEY_WIDTH - (BLACK_WIDTH - 1) / 2, 0, BLACK_WIDTH, Math.rint(height * BLACK_DEPTH));
            }
        }
    }

    private int whites() {
        return (int) ((getWidth() - 1) / KEY_WIDTH);
    }

    /** The letters' octave lies near the middle, as far as MIDI's range allows. */
    private int whiteNote(int key) {
        int lowest = Math.max(0, Math.min(base / 12 - (whites() - 3) / 14, (75 - whites()) / 7));
        return 12 * (lowest + key / 7) + WHITE_NOTES[key % 7];
    }

    private static boolean hasBlackBefore(int key) {
        return key % 7 != 0 && key % 7 != 3;
    }

    private boolean isDown(int note) {
        return note == clicked || typed.containsValue(note);
    }

    /** A key is louder nearer its front. */
    private void click(MouseEvent event) {
        requestFocus();
        double depth = event.getY() / getHeight();
        int key = (int) Math.floor(event.getX() / KEY_WIDTH);
        int border = (int) Math.round(event.getX() / KEY_WIDTH);
        if (key < 0 || key >= whites() || depth < 0 || depth > 1) {
            click(-1, 0);
        } else if (depth < BLACK_DEPTH
                && border < whites()
                && hasBlackBefore(border)
                && Math.abs(event.getX() - border * KEY_WIDTH) <= BLACK_WIDTH / 2) {
            click(whiteNote(border) - 1, (int) (32 + 95 * depth / BLACK_DEPTH));
        } else {
            click(whiteNote(key), (int) (32 + 95 * depth));
        }
    }

    private void click(int note, int velocity) {
        if (note == clicked) {
            return;
        }
        if (clicked >= 0) {
            listener.note(clicked, 0);
        }
        clicked = note;
        if (note >= 0) {
            listener.note(note, velocity);
        }
        repaint();
    }

    private void press(KeyEvent event) {
        KeyCode code = event.getCode();
        if (!code.isLetterKey() || event.isShortcutDown() || event.isAltDown()) {
            return;
        }
        event.consume();
        int letter = LETTERS.indexOf(code.getChar());
        if (letter >= 0 && typed.putIfAbsent(code, base + letter) == null) {
            listener.note(base + letter, TYPED_VELOCITY);
        }
        shift(code == KeyCode.X ? 1 : code == KeyCode.Z ? -1 : 0);
    }

    private void release(KeyCode code) {
        Integer note = typed.remove(code);
        if (note != null) {
            listener.note(note, 0);
            repaint();
        }
    }

    private void shift(int octaves) {
        base = Math.max(0, Math.min(108, base + 12 * octaves));
        repaint();
    }
}
