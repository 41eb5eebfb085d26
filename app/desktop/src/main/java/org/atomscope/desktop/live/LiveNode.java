package org.atomscope.desktop.live;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.atomscope.desktop.analysis.TimelineLane;
import org.atomscope.desktop.widget.Branch;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.state.HeldNote;
import org.atomscope.model.state.LiveValue;
import org.jspecify.annotations.Nullable;

/**
 * One line of the live tree. Its texts are safe to print.
 *
 * @param instance the plugin that it belongs to, or 0
 * @param severity of the worst finding at it or below it, or null
 * @param below null if it has no children
 */
public record LiveNode(
        String key,
        int instance,
        String name,
        String value,
        Subject subject,
        Set<Trait> traits,
        @Nullable Severity severity,
        @Nullable Supplier<List<LiveNode>> below)
        implements Branch<LiveNode> {
    /** How a line looks. */
    public enum Trait {
        STARTS_OPEN,
        /** The cursor's last move changed it. */
        CHANGED,
        /** Its value only sums up its children, and is not shown while they are. */
        SUMMARY,
        /** It is not set, at its default, or no longer alive. */
        MUTED,
        MONOSPACED,
        /** Its plugin is running, and can be given values. */
        SETTABLE
    }

    /** What a line stands for. */
    public sealed interface Subject {}

    /** Nothing but its children, or its own text. */
    public record Plain() implements Subject {}

    /** A host process. */
    public record Host(int process) implements Subject {}

    /** A plugin instance. */
    public record Plugin() implements Subject {}

    /** A port that carries messages, the worker or the UI. */
    public record Channel(TimelineLane lane) implements Subject {}

    /**
     * A value, or a part of one.
     *
     * @param latest the whole value; null if nothing has set it
     * @param atom this part of it; null for a control
     * @param plot its latest numbers, if it is watched
     */
    public record Value(
            ValuePath path,
            @Nullable LiveValue latest,
            @Nullable Atom atom,
            List<Double> plot) implements Subject {}

    /** A note that is down. */
    public record Note(HeldNote note) implements Subject {}

    /** A reference to a blob or a heap block. */
    public record Blob(Reference reference) implements Subject {}

    /** A finding. */
    public record Fault(Finding finding) implements Subject {}

    static LiveNode of(String key, int instance, String name, String value, Subject subject) {
        return new LiveNode(key, instance, name, value, subject, Set.of(), null, null);
    }

    /** A heading over some lines, which takes on their worst severity. */
    static LiveNode group(String name, int instance, String value, List<LiveNode> children) {
        return of(name, instance, name, value, new Plain()).over(children);
    }

    LiveNode over(List<LiveNode> children) {
        Severity worst = Stream.concat(Stream.of(this), children.stream())
                .map(LiveNode::severity)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElse(null);
        return new LiveNode(
                key, instance, name, value, subject, traits, worst, children.isEmpty() ? null : () -> children);
    }

    LiveNode opening(Supplier<List<LiveNode>> children) {
        return new LiveNode(key, instance, name, value, subject, traits, severity, children);
    }

    LiveNode marked(Severity worst) {
        return new LiveNode(key, instance, name, value, subject, traits, worst, below);
    }

    LiveNode renamed(String otherKey, String otherName) {
        return new LiveNode(otherKey, instance, otherName, value, subject, traits, severity, below);
    }

    LiveNode about(Subject other) {
        return new LiveNode(key, instance, name, value, other, traits, severity, below);
    }

    LiveNode with(Trait trait, boolean on) {
        Set<Trait> changed = EnumSet.of(trait);
        changed.addAll(traits);
        if (!on) {
            changed.remove(trait);
        }
        return new LiveNode(key, instance, name, value, subject, changed, severity, below);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** The record that last set it, or -1. */
    public long record() {
        if (subject instanceof Value it && it.latest() != null) {
            return it.latest().record();
        }
        return subject instanceof Note it
                ? it.note().record()
                : subject instanceof Blob it ? it.reference().first().record() : -1;
    }

    /** For instance "host #47"; empty if it is no value that has been set. */
    public String setBy() {
        return subject instanceof Value it && it.latest() != null
                ? ValueNodes.origin(it.latest()) + " #" + record()
                : "";
    }

    @Override
    public boolean hasChildren() {
        return below != null;
    }

    @Override
    public List<LiveNode> children() {
        return below == null ? List.of() : below.get();
    }

    @Override
    public boolean startsOpen() {
        return is(Trait.STARTS_OPEN);
    }
}
