package org.atomscope.capture;

import java.io.IOException;
import org.atomscope.model.Text;

/** A file that cannot be used. The message begins with its name, which must be shown as it is spelled. */
public final class BadFileException extends IOException {
    private static final long serialVersionUID = 1;

    /** The complaint follows the name as it is, so it starts with a space or a colon. */
    public BadFileException(Object name, String complaint) {
        super(Text.printable(name + complaint));
    }
}
