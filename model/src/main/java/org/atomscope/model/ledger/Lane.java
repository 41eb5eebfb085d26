package org.atomscope.model.ledger;

import org.atomscope.model.record.Call;

/** Where a step in a reference's history takes place. */
public enum Lane {
    /** The host's own doing, and its calls outside the other lanes, such as {@code cleanup()}. */
    HOST("host"),
    AUDIO("audio thread"),
    /** The worker, or a thread that the plugin started. */
    WORKER("worker"),
    UI("UI");

    private final String words;

    Lane(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    static Lane of(Call call) {
        if (call.isAudio()) {
            return AUDIO;
        }
        if (call.isUi()) {
            return UI;
        }
        return call == Call.WORK || call == Call.PLUGIN_THREAD ? WORKER : HOST;
    }
}
