package org.atomscope.desktop.live;

import java.util.List;
import java.util.stream.Collectors;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.atomscope.desktop.widget.Drawing;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.Direction;
import org.atomscope.model.state.HeldNote;

/** The notes that are down: a dot for one that went in, a bar for one that came out. */
final class Keyboard extends Drawing {
    private static final int WHITE_KEYS = 75;
    private static final double LEGEND = 44;

    /** How many white keys lie below each note of an octave. */
    private static final int[] WHITE_BELOW = {0, 1, 1, 2, 2, 3, 4, 4, 5, 5, 6, 6};

    private List<HeldNote> notes = List.of();

    Keyboard() {
        setId("keyboard");
        setPrefHeight(34);
    }

    void show(List<HeldNote> held) {
        if (!held.equals(notes)) {
            notes = held;
            setAccessibleText("Notes down: "
                    + held.stream()
                            .map(note -> MidiMessage.noteName(note.note()))
                            .distinct()
                            .collect(Collectors.joining(" ")));
            repaint();
        }
    }

    @Override
    protected void paint(GraphicsContext g, double width, double height) {
        double key = (width - LEGEND) / WHITE_KEYS;
        fill(g, Ink.LINE, 0, 0, width, 1);
        write(g, Ink.ACCENT, "● in", 5, height * 0.3, TextAlignment.LEFT);
        write(g, Ink.SUCCESS, "■ out", 5, height * 0.72, TextAlignment.LEFT);
        boolean dark = ink(Ink.PAPER) instanceof Color paper && paper.getBrightness() < 0.5;
        g.setFill(Color.gray(dark ? 0.7 : 0.98));
        g.fillRect(LEGEND, 1, width - LEGEND, height);
        for (int note = 0; note < 128; note++) {
            g.setFill(Color.gray(isBlack(note) ? 0.2 : note % 12 == 0 ? 0.35 : dark ? 0.5 : 0.75));
            double x = middle(note, key);
            if (isBlack(note)) {
                g.fillRect(Math.rint(x - key * 0.32), 1, Math.rint(key * 0.64), height * 0.58);
            } else {
                g.fillRect(Math.floor(x - key / 2), 1, 1, height);
            }
        }
        for (HeldNote note : notes) {
            boolean in = note.direction() == Direction.IN;
            double x = middle(note.note() & 0x7F, key) - 3.5;
            double y = (isBlack(note.note() & 0x7F) ? 2 : height - 16) + (in ? 0 : 8);
            g.setFill(ink(in ? Ink.ACCENT : Ink.SUCCESS));
            g.setStroke(Color.WHITE);
            g.strokeRoundRect(x, y, 7, 7, in ? 7 : 0, in ? 7 : 0);
            g.fillRoundRect(x, y, 7, 7, in ? 7 : 0, in ? 7 : 0);
        }
    }

    private static boolean isBlack(int note) {
        return (0b0101_0100_1010 >> note % 12 & 1) != 0;
    }

    private static double middle(int note, double key) {
        int below = note / 12 * 7 + WHITE_BELOW[note % 12];
        return LEGEND + key * (isBlack(note) ? below : below + 0.5);
    }
}
