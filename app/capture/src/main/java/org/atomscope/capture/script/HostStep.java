package org.atomscope.capture.script;

import java.util.List;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.ledger.RecordedBlobs;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a host does. Ports are named by symbol, and atoms may be of any dialect and numbering, so a step also
 * fits another build of the plugin. A step for an instance that does not exist does nothing, so any step can be dropped.
 */
public sealed interface HostStep {
    /** The script's own number for the instance, from 1; 0 for a step that is about none. */
    default int instance() {
        return 0;
    }

    /** Makes an instance of the plugin with this URI, and connects its ports. Controls start at their defaults. */
    record Make(int instance, String plugin, Conditions conditions) implements HostStep {}

    /** Gives a port a new buffer. The capacity is that of a message port, in bytes and with its header; 0 is as before. */
    record Connect(int instance, String port, int capacity) implements HostStep {}

    /** Connects a port to NULL. */
    record Disconnect(int instance, String port) implements HostStep {}

    /** Does nothing to an instance that is active. */
    record Activate(int instance) implements HostStep {}

    /** Does nothing to an instance that is not active. */
    record Deactivate(int instance) implements HostStep {}

    /** Deactivates the instance if need be, and frees it. Responses that are still on their way never arrive. */
    record CleanUp(int instance) implements HostStep {}

    /** Sets a control input, or the level of a CV input. */
    record Control(int instance, String port, float value) implements HostStep {}

    /**
     * Adds an event to the next {@link Run}. Events keep their order, right or wrong.
     *
     * @param port if the plugin has no such input, as for the empty symbol, the first that takes the event's type
     */
    record Send(int instance, String port, Event event) implements HostStep {}

    /**
     * Adds a Reference to a new blob, at the time of an event.
     *
     * @param upstream an instance whose output has the live Reference, which is sent if it is there; or 0
     */
    record SendBlob(int instance, String port, Event time, RecordedBlobs.@Nullable Content blob, int upstream)
            implements HostStep {}

    /** Makes an atom the whole buffer of a Sequence port, however wrong it is. Another kind of port gets the events. */
    record SendBuffer(int instance, String port, Atom buffer, List<Event> events) implements HostStep {}

    /** Merges what another instance has just written to its first message output into the first message input. */
    record Forward(int instance, int upstream) implements HostStep {}

    /** What the audio inputs get from now on. They start with silence. */
    record Signal(int instance, Audio audio) implements HostStep {}

    /** The 32-bit floats that one audio or CV input gets in the next {@link Run}. */
    record Samples(int instance, String port, Bytes floats) implements HostStep {}

    /** Activates the instance if need be, and calls {@code run()}. Then come the jobs and responses that are due. */
    record Run(int instance, int frames) implements HostStep {}

    /** Lets real time pass, up to 100 ms, so that the threads of a plugin get a turn between two cycles. */
    record Pause(int instance, int millis) implements HostStep {}

    /** Every instance has had its turn. Here the runner keeps its pace, and can be paused. */
    record EndCycle() implements HostStep {}

    /**
     * How late the worker is for jobs that are scheduled from now on, in cycles after the one that scheduled them. The
     * lists are for the first, second and later jobs or responses of one cycle, and their last number goes on for the
     * rest. Jobs and responses never overtake each other. An instance starts with no delay.
     */
    record WorkerDelay(int instance, List<Integer> jobs, List<Integer> responses) implements HostStep {
        public static final int NEVER = Integer.MAX_VALUE;

        public static WorkerDelay of(int instance, int jobs, int responses) {
            return new WorkerDelay(instance, List.of(jobs), List.of(responses));
        }
    }

    /** Delivers the worker's responses that are due, without waiting for the next {@link Run}. */
    record Respond(int instance) implements HostStep {}

    /** Calls {@code save()}. The runner keeps the state under a name, for any instance to restore. */
    record Save(int instance, String name, int flags) implements HostStep {
        public Save(int instance, String name) {
            this(instance, name, Value.POD_AND_PORTABLE);
        }
    }

    /**
     * Restores what an earlier {@link Save} stored, with the controls that it had.
     *
     * @param moved whether its files are now in another folder, as when a session was copied
     * @param without the index of a property to leave out, or -1. If there is no such property, nothing is restored
     */
    record RestoreSaved(int instance, String name, boolean moved, int without) implements HostStep {
        public RestoreSaved(int instance, String name) {
            this(instance, name, false, -1);
        }
    }

    /** Restores these properties, which may be none. */
    record Restore(int instance, List<Value> properties) implements HostStep {}

    /** Restores the state that the plugin's Turtle gives, if any. */
    record RestoreDefault(int instance) implements HostStep {}

    /** Restores an installed preset, and sets its controls. */
    record RestorePreset(int instance, String uri) implements HostStep {}

    /** Makes {@code state:mapPath} turn these two paths into each other. */
    record MapPath(int instance, String abstractPath, String absolutePath) implements HostStep {}

    /** Calls {@code set()} of the options interface. */
    record SetOptions(int instance, List<Value> options) implements HostStep {}

    /** Calls {@code select_program()} of kxstudio's programs interface. */
    record Program(int instance, int bank, int program) implements HostStep {}

    /**
     * A file that later steps name by this absolute path, and that the capture carries. Unless that path has these very
     * bytes, they are put in a private folder, and the plugin is given the path there.
     */
    record File(String path, Bytes content) implements HostStep {}

    /** A file that later steps name, and that is not carried. The runner's result tells if it is missing. */
    record NeedsFile(String path) implements HostStep {}

    /** Stops in the debugger just before the next {@code run()}. With no debugger the script ends, with this line. */
    record Break(String otherwise) implements HostStep {}

    /** A line for the user, such as why something was left out. */
    record Note(String text) implements HostStep {}
}
