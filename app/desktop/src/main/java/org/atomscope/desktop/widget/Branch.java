package org.atomscope.desktop.widget;

import java.util.List;

/** One line of an {@link Outline}. Its children are asked for only while it is open. */
public interface Branch<T extends Branch<T>> {
    /** Tells it from its siblings, and stays the same while its value changes. */
    String key();

    boolean hasChildren();

    List<T> children();

    /** Whether it is open until the user says otherwise. */
    boolean startsOpen();
}
