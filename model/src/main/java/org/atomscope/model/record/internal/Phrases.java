package org.atomscope.model.record.internal;

/** The parts of a record's summary that need its atom, and the plugin's labels and units. */
public interface Phrases {
    /** The record's control value, atom or bytes: "Gain = 0.5 dB". */
    String payload();

    /** The record's atom as the value of the property with this ID. */
    String property(int key);
}
