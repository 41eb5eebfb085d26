package org.atomscope.desktop.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.edit.Target;
import org.atomscope.desktop.session.Playable;
import org.atomscope.desktop.session.Producer;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Settable;
import org.atomscope.desktop.work.Background;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.AtomBuilder;
import org.atomscope.model.state.LiveValue;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** Hands new values to what is running, in order and off the UI thread. Of those that wait for one setting, the last counts. */
final class Setter {
    private final Session session;
    private final Map<ValuePath, Background.Action> waiting = new LinkedHashMap<>();
    private boolean busy;

    Setter(Session session) {
        this.session = session;
    }

    /** Null if the line's value cannot be set now. */
    @Nullable
    Setting settingOf(LiveNode line) {
        Producer producer = session.producer().get();
        return producer instanceof Settable
                        && line.subject() instanceof LiveNode.Value value
                        && line.is(LiveNode.Trait.SETTABLE)
                ? Setting.of(value, session.capture().catalog().instance(line.instance()), producer instanceof Playable)
                : null;
    }

    void set(Setting setting, double value) {
        if (setting.path().group() != LiveValue.Group.CONTROL) {
            setProperty(setting, build -> setting.atom(build, value));
        } else if (session.producer().get() instanceof Playable plugin) {
            enqueue(setting, () -> plugin.setControl(setting.path().key(), (float) value));
        }
    }

    void set(Setting setting, String text) {
        setProperty(setting, build -> setting.atom(build, text));
    }

    private void setProperty(Setting setting, Function<AtomBuilder, Atom> value) {
        if (session.producer().get() instanceof Settable host) {
            enqueue(setting, () -> host.setProperty(message(setting, value)));
        }
    }

    private PlacedEvent message(Setting setting, Function<AtomBuilder, Atom> value) {
        List<Target> inputs = Target.inputs(
                session.capture().catalog().instance(setting.path().instance()));
        Target target = inputs.stream()
                .filter(each -> each.supports(each.newBuilder().object(Lv2.PATCH_SET)))
                .findFirst()
                .orElse(inputs.get(0));
        AtomBuilder build = target.newBuilder();
        return PlacedEvent.at(
                target,
                0,
                0,
                build.object(
                        Lv2.PATCH_SET,
                        build.property(
                                Lv2.PATCH_PROPERTY, build.urid(setting.path().key())),
                        build.property(Lv2.PATCH_VALUE, value.apply(build))));
    }

    /** The view goes live again, or the new value would not be seen. */
    private void enqueue(Setting setting, Background.Action action) {
        session.cursor().following().set(true);
        waiting.put(setting.path(), action);
        if (!busy) {
            runNext();
        }
    }

    private void runNext() {
        Background.Action next = waiting.isEmpty()
                ? null
                : waiting.remove(waiting.keySet().iterator().next());
        busy = next != null;
        if (next != null) {
            session.background().run(() -> {
                try {
                    next.run();
                } finally {
                    session.background().onUi(this::runNext);
                }
            });
        }
    }
}
