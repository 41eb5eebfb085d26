package org.atomscope.desktop.session;

import java.io.IOException;
import org.atomscope.capture.edit.PlacedEvent;

/** A producer whose plugins can be given values from the live tree. It is called off the UI thread, one call at a time. */
public interface Settable extends Producer {
    /** Delivers a {@code patch:Set} in the plugin's next cycle. */
    void setProperty(PlacedEvent message) throws IOException;
}
