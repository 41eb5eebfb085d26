package org.atomscope.capture.live;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** What a {@link Recorder} was told, fixed for one recording. */
record RecorderSettings(
        boolean heap,
        boolean audio,
        boolean guard,
        boolean neverDrop,
        List<String> plugins,
        Duration hangAfter,
        Runnable onHang,
        Consumer<String> onProblem) {}
