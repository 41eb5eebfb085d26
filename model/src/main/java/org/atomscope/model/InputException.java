package org.atomscope.model;

/** Input that cannot be used. The message is one line for a person, naming the cause and the place. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
