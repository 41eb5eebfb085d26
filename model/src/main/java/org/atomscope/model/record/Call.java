package org.atomscope.model.record;

import java.util.Locale;

/** The call into a plugin or its UI that a thread was in. The order is that of the file format. */
public enum Call {
    NONE("no call"),
    INSTANTIATE("instantiate()"),
    CONNECT_PORT("connect_port()"),
    ACTIVATE("activate()"),
    RUN("run()"),
    WORK("work()"),
    WORK_RESPONSE("work_response()"),
    END_RUN("end_run()"),
    SAVE("save()"),
    RESTORE("restore()"),
    DEACTIVATE("deactivate()"),
    CLEANUP("cleanup()"),
    OPTIONS("the options interface"),
    PLUGIN_THREAD("a thread of the plugin"),
    UI_INSTANTIATE("the UI's instantiate()"),
    UI_PORT_EVENT("the UI's port_event()"),
    UI_IDLE("the UI's idle()"),
    UI_CLEANUP("the UI's cleanup()"),
    UNLOAD("the library's destructors"),
    DESTROY("a blob's destroy()"),
    SELECT_PROGRAM("select_program()");

    private final String words;

    Call(String words) {
        this.words = words;
    }

    /** Fits after "in", as "in run()" does. */
    public String words() {
        return words;
    }

    /** The name in JSON and in filters, such as {@code work_response}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether the call belongs to the audio thread. */
    public boolean isAudio() {
        return this == RUN || this == WORK_RESPONSE || this == END_RUN;
    }

    public boolean isUi() {
        return this == UI_INSTANTIATE || this == UI_PORT_EVENT || this == UI_IDLE || this == UI_CLEANUP;
    }
}
