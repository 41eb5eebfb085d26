package org.atomscope.capture.runner;

import java.io.IOException;

/** The runner cannot make an instance of a plugin. The message is one line that names the plugin and the cause. */
public final class NotLoadedException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String plugin;
    private final String reason;

    NotLoadedException(String plugin, String reason) {
        super(plugin + " cannot be loaded: " + reason);
        this.plugin = plugin;
        this.reason = reason;
    }

    public String plugin() {
        return plugin;
    }

    public String reason() {
        return reason;
    }
}
