package org.atomscope.model.check.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.atomscope.model.ByteRange;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.finding.Blame;
import org.atomscope.model.finding.Finding;
import org.atomscope.model.finding.Findings;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.ProcessEntry;
import org.atomscope.model.record.RecordKind;
import org.atomscope.model.record.StateEntry;
import org.atomscope.model.record.UiEntry;
import org.jspecify.annotations.Nullable;

/**
 * Turns a fault in a record into a finding. It blames whoever sent the record, and keeps quiet where the fault was only
 * passed on, so that each is blamed where it first appeared.
 */
public final class Reporter {
    /** How many different faults are remembered for telling when one is passed on. */
    private static final int MEMORY = 4096;

    /** How long a host may take to carry one plugin's output to another's input. */
    private static final long HOP_NANOSECONDS = 1_000_000_000;

    private record Fault(int process, Rule rule, long fingerprint) {}

    private record Site(int instance, RecordKind kind, int port, boolean toPlugin) {
        /** Whether what passed here may have travelled on to the other site. */
        boolean feeds(Site other) {
            if (instance != other.instance) {
                return kind == RecordKind.EVENT && !toPlugin && other.kind == RecordKind.EVENT && other.toPlugin;
            }
            if (other.toPlugin) {
                return kind != other.kind ? kind == RecordKind.UI && toPlugin : kind == RecordKind.STATE && !toPlugin;
            }
            return toPlugin || (other.kind == RecordKind.UI && kind != RecordKind.UI);
        }
    }

    /** When a site last showed a fault, and whether the fault began there. */
    private record Sighting(long time, boolean began) {}

    private record InputFault(int instance, Rule rule) {}

    /** An error in an instance's input that began in another instance, or with what that one was sent. */
    public record PassedOn(Rule rule, long cycle, int origin, boolean byPlugin) {}

    private final Findings findings;
    private final Map<Integer, PassedOn> passedOn = new HashMap<>();

    private final Map<Fault, Map<Site, Sighting>> seen = new LinkedHashMap<>(16, 0.75f, true);

    private final Map<InputFault, Long> lastInputCycle = new HashMap<>();
    private final Set<Rule> rulesOfRecord = new HashSet<>();
    private long currentRecord = -1;
    private Severity worstOfRecord = Severity.NOTE;

    Reporter(Findings findings) {
        this.findings = findings;
    }

    /** The latest one for an instance, or null. */
    public @Nullable PassedOn passedOnTo(int instance) {
        return passedOn.get(instance);
    }

    /** Whether a sound plugin may die of an input that breaks this rule. */
    public static boolean canCrashReceiver(Rule rule) {
        // A plugin must stand any well-formed atom, even one that makes no sense as a patch message.
        return rule.severity() == Severity.ERROR
                ? !rule.id().startsWith("patch-")
                : rule.id().equals("event-time-order");
    }

    /** Who sent a record. */
    public static Blame sender(CaptureRecord record) {
        if (record.entry() instanceof UiEntry ui) {
            return ui.direction() == Direction.IN ? Blame.UI : Blame.HOST;
        }
        if (!goesToPlugin(record)) {
            return Blame.PLUGIN;
        }
        ProcessEntry process =
                record.catalog().process(record.instance().definition().process());
        boolean ours = process == null || process.has(ProcessEntry.RUNNER | ProcessEntry.IMPORTED);
        return ours || record.stamp().isOurs() ? Blame.INPUT : Blame.HOST;
    }

    /** The worst that was wrong with this record, even if it was only passed on; null if nothing was. */
    @Nullable
    Severity worstFault(CaptureRecord record) {
        return record.number() == currentRecord ? worstOfRecord : null;
    }

    /** For a fault that the sender is known to have had from elsewhere. Those who get it next are not blamed either. */
    public void passOn(CaptureRecord record, Rule rule) {
        if (isNew(record, rule, rule.severity())) {
            beginsHere(record, rule, fingerprint(record));
        }
    }

    /** For a fault whose blame does not follow from who sent the record. */
    public void report(Finding finding) {
        findings.report(finding);
    }

    public void report(CaptureRecord record, Rule rule, @Nullable ByteRange range, String clause) {
        report(record, rule, rule.severity(), range, clause);
    }

    /** Counts a rule once for a record. The clause is made a sentence. */
    public void report(CaptureRecord record, Rule rule, Severity severity, @Nullable ByteRange range, String clause) {
        report(record, rule, severity, range, clause, fingerprint(record));
    }

    /** The same for a fault in an event's time, which is passed on with the time and not with the atom. */
    public void reportTime(CaptureRecord record, Rule rule, Severity severity, ByteRange range, String clause) {
        Event event = record.event();
        report(record, rule, severity, range, clause, event == null ? fingerprint(record) : event.frame());
    }

    private void report(
            CaptureRecord record,
            Rule rule,
            Severity severity,
            @Nullable ByteRange range,
            String clause,
            long fingerprint) {
        if (isNew(record, rule, severity) && beginsHere(record, rule, fingerprint)) {
            String sentence = Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".";
            findings.report(new Finding(
                            rule, sender(record), record.instance().number(), place(record), record.number(), sentence)
                    .withSeverity(severity)
                    .withRange(range));
        }
    }

    private boolean isNew(CaptureRecord record, Rule rule, Severity severity) {
        if (record.number() != currentRecord) {
            currentRecord = record.number();
            rulesOfRecord.clear();
            worstOfRecord = severity;
        } else if (severity.compareTo(worstOfRecord) > 0) {
            worstOfRecord = severity;
        }
        return rulesOfRecord.add(rule);
    }

    private boolean beginsHere(CaptureRecord record, Rule rule, long fingerprint) {
        int instance = record.instance().number();
        RecordKind kind = record.entry() instanceof BufferEntry ? RecordKind.EVENT : record.kind();
        Site site = new Site(instance, kind, record.portIndex(), goesToPlugin(record));
        Fault fault = new Fault(record.instance().definition().process(), rule, fingerprint);
        Map<Site, Sighting> sites = seen.computeIfAbsent(fault, unused -> new HashMap<>());
        if (seen.size() > MEMORY) {
            seen.remove(seen.keySet().iterator().next());
        }
        boolean derived = false;
        if (kind == RecordKind.EVENT && site.toPlugin()) {
            lastInputCycle.put(new InputFault(instance, rule), record.stamp().cycle());
        } else if (kind == RecordKind.EVENT) {
            // A transposer passes a fault on in other bytes, but in the same cycle.
            derived = lastInputCycle.getOrDefault(new InputFault(instance, rule), Long.MIN_VALUE)
                    == record.stamp().cycle();
        }
        Sighting last = sites.get(site);
        boolean begins = !derived && ((last != null && last.began()) || !cameFromAnother(record, site, sites));
        sites.put(site, new Sighting(record.stamp().time(), begins));
        if (!begins && kind == RecordKind.EVENT && site.toPlugin() && canCrashReceiver(rule)) {
            sites.forEach((other, sighting) -> {
                if (sighting.began() && other.instance() != instance) {
                    passedOn.put(
                            instance, new PassedOn(rule, record.stamp().cycle(), other.instance(), !other.toPlugin()));
                }
            });
        }
        return begins;
    }

    /** A plugin may hold a message back for any time, but a host passes one on at once. */
    private static boolean cameFromAnother(CaptureRecord record, Site site, Map<Site, Sighting> sites) {
        long since = Math.max(
                record.instance().definition().stamp().time(), record.stamp().time() - HOP_NANOSECONDS);
        return sites.entrySet().stream()
                .anyMatch(other -> other.getKey().feeds(site)
                        && (other.getKey().instance() == site.instance()
                                || other.getValue().time() >= since));
    }

    private static long fingerprint(CaptureRecord record) {
        Atom atom = record.atom();
        Bytes bytes = atom == null ? record.bytes() : atom.body();
        return bytes.slice(0, Math.min(bytes.length(), 4096)).hashCode();
    }

    private static boolean goesToPlugin(CaptureRecord record) {
        if (record.entry() instanceof StateEntry state) {
            return state.retrieved();
        }
        return record.direction() != Direction.OUT;
    }

    private static String place(CaptureRecord record) {
        if (record.portIndex() < 0 && !(record.entry() instanceof UiEntry)) {
            return record.kind().id();
        }
        String port = record.instance().portName(record.portIndex());
        return record.entry() instanceof UiEntry ? port + " (UI)" : port;
    }
}
