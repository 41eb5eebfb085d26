package org.atomscope.model.check.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value for each port of each instance, made on demand. The look-up is quick enough to make for every buffer. */
public final class PerPort<T> {
    private static final int CACHED = 1024;

    private record Cached<T>(int instance, int port, T value) {}

    private final Supplier<T> maker;
    private final Map<PortKey, T> all = new HashMap<>();
    private final List<@Nullable Cached<T>> cache = new ArrayList<>(Collections.nCopies(CACHED, null));

    public PerPort(Supplier<T> maker) {
        this.maker = maker;
    }

    public T get(int instance, int port) {
        int slot = (instance * 7 + port) & (CACHED - 1);
        Cached<T> cached = cache.get(slot);
        if (cached == null || cached.instance() != instance || cached.port() != port) {
            cached = new Cached<>(
                    instance, port, all.computeIfAbsent(new PortKey(instance, port), unused -> maker.get()));
            cache.set(slot, cached);
        }
        return cached.value();
    }

    public void clear() {
        all.clear();
        Collections.fill(cache, null);
    }
}
