package org.atomscope.desktop.list;

import java.util.function.Function;
import org.atomscope.model.record.CaptureRecord;

/** A column that the user added. Its value is worked out on other threads. */
public record ExtraColumn(String title, Function<CaptureRecord, String> value) {}
