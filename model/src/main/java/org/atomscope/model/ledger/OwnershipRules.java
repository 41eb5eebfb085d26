package org.atomscope.model.ledger;

import java.util.List;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.finding.Severity;

/** The rules that the ledger judges by. */
public final class OwnershipRules {
    public static final Rule LEAKED = new Rule(
            "reference-leaked",
            Severity.ERROR,
            "A blob reference or a type-0 event was neither released nor passed on, or a heap block that was sent in"
                    + " a message outlives cleanup and none of the plugin's globals holds it.",
            "Release it on every path, also for messages of no interest, and in cleanup() for what is kept.");

    public static final Rule OVER_RELEASED = new Rule(
            "reference-over-released",
            Severity.ERROR,
            "A reference was reset or unref'd again, a type-0 event went to more places than it had references, or a"
                    + " heap block was freed twice.",
            "Give each owner a reference of its own, with ref_copy or lv2_event_ref, and forget it once released.");

    public static final Rule USED_AFTER_RELEASE = new Rule(
            "reference-used-after-release",
            Severity.ERROR,
            "A released reference was given to ref_get, ref_copy or lv2_event_ref, or left in an output. Or, under"
                    + " guards, a heap block that was sent in a message was read or written after its free.",
            "Release it after its last use. To keep an input beyond run(), copy it with ref_copy.");

    public static final Rule OVERWRITTEN = new Rule(
            "reference-overwritten",
            Severity.ERROR,
            "blob_new or ref_copy wrote over a live reference, which can now never be released.",
            "Call ref_reset on the destination first.");

    public static final Rule COPIED_BY_HAND = new Rule(
            "reference-copied-by-hand",
            Severity.ERROR,
            "A blob reference turned up where the host did not write it, so the host cannot count it.",
            "Use ref_copy in place of memcpy or assignment, also when passing a message through.");

    public static final Rule FREED_BY_DESTROY = new Rule(
            "blob-freed-by-destroy",
            Severity.ERROR,
            "The plugin freed a blob's own memory, which belongs to the host.",
            "In destroy, free only what the payload points to.");

    public static final Rule DANGLING = new Rule(
            "reference-dangling",
            Severity.WARNING,
            "A message carries the address of a heap block that this instance has freed.",
            "Free a block only after the last message that names it, and clear pointers to it.");

    public static final Rule GROWING = new Rule(
            "reference-growing",
            Severity.WARNING,
            "While the plugin runs, the references held from one call site have climbed past 16 without falling.",
            "Release the old reference when a new one takes its place, or set a limit on how many are kept.");

    public static final Rule HANDED_OVER = new Rule(
            "reference-handed-over",
            Severity.NOTE,
            "A blob reference was copied exactly once, never used in a later call, and never reset. The draft allows"
                    + " this as a hand-over, but a host that counts references would leak the blob.",
            "Call ref_reset after the copy, or make the blob directly in the output.");

    public static final Rule HEAP_LEAKED = new Rule(
            "heap-leaked",
            Severity.ERROR,
            "A heap block made for this instance outlives cleanup, and nothing global reaches it.",
            "Free it in cleanup(), or where the pointer to it is replaced.");

    public static final Rule AUDIO_THREAD_ALLOCATION = new Rule(
            "audio-thread-allocation",
            Severity.WARNING,
            "The heap was used in run(), work_response() or end_run(), where it can block. This is an error for a"
                    + " plugin that claims lv2:hardRTCapable.",
            "Allocate in instantiate(), or let the worker allocate and free.");

    static final Rule AUDIO_THREAD_BLOCKING = new Rule(
            "audio-thread-blocking",
            Severity.WARNING,
            "run(), work_response() or end_run() takes a lock, waits, sleeps, prints, or uses a file or a socket. This"
                    + " is an error for a plugin that claims lv2:hardRTCapable.",
            "Leave it to the worker. Share data through messages or atomics, and print with log:Trace.");

    static final Rule HEAP_USED_AFTER_FREE = new Rule(
            "heap-used-after-free",
            Severity.ERROR,
            "Under guards, a heap block was read or written after it had been freed.",
            "Clear every pointer to the block before it is freed, or free it after its last use.");

    static final Rule HEAP_OVERFLOW = new Rule(
            "heap-overflow",
            Severity.ERROR,
            "Under guards, the plugin read or wrote outside a heap block, or beyond an audio or control buffer.",
            "Check the index against the length, or make the block large enough.");

    static final Rule HEAP_NOT_TRACKED = new Rule(
            "heap-not-tracked",
            Severity.NOTE,
            "A sanitizer, valgrind or the host's own allocator owns the heap, so the rules about heap blocks were not"
                    + " checked.",
            "Read that tool's report, or run the plugin once more without it.");

    static final Rule SENT_TWICE = new Rule(
            "reference-sent-twice",
            Severity.WARNING,
            "One blob reference was copied to outputs more than once in a cycle. The draft allows exactly one copy.",
            "Copy it to one output only.");

    static final List<Rule> ALL = List.of(
            LEAKED,
            OVER_RELEASED,
            USED_AFTER_RELEASE,
            OVERWRITTEN,
            COPIED_BY_HAND,
            FREED_BY_DESTROY,
            DANGLING,
            GROWING,
            HANDED_OVER,
            HEAP_LEAKED,
            AUDIO_THREAD_ALLOCATION,
            HEAP_USED_AFTER_FREE,
            HEAP_OVERFLOW,
            HEAP_NOT_TRACKED,
            AUDIO_THREAD_BLOCKING,
            SENT_TWICE);

    private OwnershipRules() {}
}
