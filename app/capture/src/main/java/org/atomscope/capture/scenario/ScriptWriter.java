package org.atomscope.capture.scenario;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.atomscope.capture.port.ControlRange;
import org.atomscope.capture.port.PortChoice;
import org.atomscope.capture.port.PortLayout;
import org.atomscope.capture.script.Audio;
import org.atomscope.capture.script.Conditions;
import org.atomscope.capture.script.HostStep;
import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.Event;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.TextAtom;
import org.atomscope.model.record.BufferEntry;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.Parameter;
import org.atomscope.model.record.Port;
import org.atomscope.model.uri.Lv2;

/**
 * Writes a scenario's steps. What it sends, sets and runs goes to every instance that is alive. An instance is only freed
 * once its notes have ended and its worker has answered, so that what is left over is the plugin's doing.
 */
public final class ScriptWriter {
    /** Cycles in which a job, its response and the job that frees the old data can all be done. */
    static final int REST = 4;

    private static final String LOAD_DEFAULT_STATE = Lv2.STATE + "loadDefaultState";
    private static final int BRIEF_FRAMES = 32;
    private static final int PAUSE_MILLIS = 5;

    /** In which a delay or an arpeggiator can end its notes. */
    private static final int NOTE_TAIL_SECONDS = 10;

    private record Note(int channel, int key) {}

    private final TestSetup setup;
    private final List<Port> inputs;
    private final List<HostStep> steps = new ArrayList<>();
    private final List<Integer> alive = new ArrayList<>();
    private final Set<Note> down = new LinkedHashSet<>();
    private final Set<TestFile> carried = EnumSet.noneOf(TestFile.class);
    private final List<IntFunction<HostStep.Send>> events = new ArrayList<>();

    private Conditions conditions;
    private int block;
    private int made;
    private int lateness;
    private boolean played;

    ScriptWriter(TestSetup setup) {
        this.setup = setup;
        this.inputs = setup.messagePorts(Direction.IN);
        this.conditions = usual();
        this.block = conditions.maxBlock();
    }

    TestSetup setup() {
        return setup;
    }

    /** The usual rate and block length, with room for shorter cycles if the plugin allows them. */
    Conditions usual() {
        int longest = setup.usual().maxBlock();
        return setup.usual().withBlocks(setup.hasFixedBlock() ? longest : 1, longest);
    }

    /** A host that does not offer to restore the default state need not. */
    Conditions withoutDefaultState() {
        return usual().withWithheld(Set.of(LOAD_DEFAULT_STATE));
    }

    /** The length of a cycle, unless one is given. */
    int block() {
        return block;
    }

    /** Frees what is alive, and makes an instance. */
    int start(Conditions given) {
        cleanUpAll();
        return make(given);
    }

    /**
     * Makes one more instance, and restores its default state if the host offers to. As with a real worker thread, a
     * response comes a cycle late.
     */
    int make(Conditions given) {
        conditions = given;
        block = Math.max(
                given.minBlock(), Math.min(given.maxBlock(), setup.usual().maxBlock()));
        alive.add(++made);
        add(new HostStep.Make(made, setup.plugin().uri(), given));
        add(HostStep.WorkerDelay.of(made, 0, 1));
        if (!given.withheld().contains(LOAD_DEFAULT_STATE)) {
            add(new HostStep.RestoreDefault(made));
        } else if (setup.plugin().requiredFeatures().contains(LOAD_DEFAULT_STATE)) {
            // It may count on a restore() before run(). Hosts give a session's state in place of the default one.
            add(new HostStep.Restore(made, List.of()));
        }
        lateness = Math.max(lateness, 1);
        return made;
    }

    void makeAndFree() {
        add(new HostStep.Make(++made, setup.plugin().uri(), usual()));
        add(new HostStep.CleanUp(made));
    }

    void add(HostStep step) {
        steps.add(step);
    }

    void toEach(IntFunction<HostStep> step) {
        alive.forEach(instance -> add(step.apply(instance)));
    }

    void workerDelay(int jobs, int responses) {
        lateness = Math.max(lateness, jobs + responses);
        toEach(instance -> HostStep.WorkerDelay.of(instance, jobs, responses));
    }

    void signal(Audio audio) {
        toEach(instance -> new HostStep.Signal(instance, audio));
    }

    /** Takes a value as the description gives it, which may be a multiple of the rate. */
    void control(Port port, double value) {
        ControlRange range = ControlRange.of(port, conditions.rate());
        float scaled = range.clamp((float) (port.has(Port.SAMPLE_RATE) ? value * conditions.rate() : value));
        toEach(instance -> new HostStep.Control(instance, port.symbol(), scaled));
    }

    /** To the inputs that take its type. The frame is scaled from a cycle of 256 to the real one. */
    void send(int frame, Atom atom) {
        List<Port> takers = inputs.stream()
                .filter(port ->
                        PortChoice.declares(port, atom) || (port.supports().isEmpty() && takesAnything(port)))
                .toList();
        if (takers.isEmpty() && isPatch(atom) && !setup.plugin().parameters().isEmpty()) {
            // Hosts send a plugin's properties to its control port, whatever that port lists.
            Port control = PortChoice.of(
                    inputs.stream().filter(ScriptWriter::takesAnything).toList(), "", atom);
            takers = control == null ? List.of() : List.of(control);
        }
        sendTo(takers, frame, atom);
    }

    void send(Atom atom) {
        send(0, atom);
    }

    /** Also to inputs that do not list its type, since a host may pass on whatever it gets. */
    void sendUnasked(Atom atom) {
        sendTo(inputs.stream().filter(ScriptWriter::takesAnything).toList(), 0, atom);
    }

    private void sendTo(List<Port> ports, int frame, Atom atom) {
        for (int instance : alive) {
            for (Port port : ports) {
                events.add(frames -> new HostStep.Send(
                        instance,
                        port.symbol(),
                        Event.atFrame((long) frame * frames / Conditions.DEFAULT_BLOCK, atom)));
            }
        }
    }

    void set(Parameter parameter, Atom value) {
        for (TestFile file : TestFile.values()) {
            if (value instanceof TextAtom path && path.text().equals(file.path()) && carried.add(file)) {
                Bytes content = file.content();
                if (content != null) {
                    add(new HostStep.File(file.path(), content));
                }
            }
        }
        send(TestMessages.set(parameter.uri(), value));
    }

    void load(Parameter parameter, String path) {
        set(parameter, TestMessages.ATOMS.path(path));
    }

    void position(double seconds, float speed, float tempo) {
        played |= speed != 0;
        send(TestMessages.position(Math.round(seconds * conditions.rate()), conditions.rate(), speed, tempo));
    }

    void noteOn(int frame, int channel, int key, int velocity) {
        played = true;
        if (down.add(new Note(channel, key))) {
            send(frame, TestMessages.midi(0x90 | channel, key, velocity));
        }
    }

    void noteOff(int frame, int channel, int key) {
        if (down.remove(new Note(channel, key))) {
            send(frame, TestMessages.midi(0x80 | channel, key, 64));
        }
    }

    /** Strikes keys that a drum kit and a keyboard both answer to, anew if they are down. */
    void chord() {
        releaseNotes();
        for (int key : new int[] {36, 38, 60, 67}) {
            noteOn(0, 0, key, 100);
        }
    }

    void releaseNotes() {
        List.copyOf(down).forEach(note -> noteOff(0, note.channel(), note.key()));
    }

    /** Ends the notes as a host's panic button does, with no Note Off. */
    void allNotesOff() {
        down.stream().map(Note::channel).distinct().forEach(channel -> send(TestMessages.midi(0xB0 | channel, 123, 0)));
        down.clear();
    }

    /** One cycle. What was sent waits for one that has frames. */
    void run(int frames) {
        if (frames > 0) {
            events.stream()
                    .map(event -> event.apply(frames))
                    .sorted(Comparator.comparingLong(send -> send.event().frame()))
                    .forEach(this::add);
            events.clear();
        }
        toEach(instance -> new HostStep.Run(instance, frames));
        add(new HostStep.EndCycle());
    }

    void rest(int cycles) {
        for (int i = 0; i < cycles; i++) {
            run(block);
        }
    }

    /** A short cycle, to give a message one of its own at little cost. */
    void tick() {
        run(Math.max(conditions.minBlock(), Math.min(block, BRIEF_FRAMES)));
    }

    void restSeconds(double seconds) {
        for (long left = Math.round(seconds * conditions.rate()); left > 0; left -= conditions.maxBlock()) {
            run(conditions.maxBlock());
        }
    }

    /** Runs until the worker has done all that was asked, and all that followed from it. */
    void settle() {
        for (int i = 0; i < REST * (1 + lateness); i++) {
            tick();
        }
    }

    /** Ends the notes and stops the transport, and waits for a plugin that sends notes to end its own. */
    void fallSilent() {
        if (played && setup.sendsNotes()) {
            releaseNotes();
            position(0, 0, 120);
            restSeconds(NOTE_TAIL_SECONDS);
            played = false;
        }
        settle();
    }

    /** An instrument is freed with its voices still in use. */
    void cleanUp(int instance) {
        fallSilent();
        add(new HostStep.CleanUp(instance));
        alive.remove(Integer.valueOf(instance));
        if (alive.isEmpty()) {
            down.clear();
            lateness = 0;
        }
    }

    void cleanUpAll() {
        List.copyOf(alive).forEach(this::cleanUp);
    }

    /** Cycles with a pause after each, as in a real host, in which a thread of the plugin's own has time to act. */
    void restAtRealPace(int cycles) {
        for (int i = 0; i < cycles; i++) {
            run(block);
            toEach(instance -> new HostStep.Pause(instance, PAUSE_MILLIS));
        }
    }

    List<HostStep> finish() {
        cleanUpAll();
        return steps;
    }

    private static boolean isPatch(Atom atom) {
        return atom instanceof ObjectAtom object
                && String.valueOf(object.otype()).startsWith(Lv2.PATCH);
    }

    /** A port that holds a value expects its own type only. */
    private static boolean takesAnything(Port port) {
        return port.type() != Port.Type.DRAFT_VALUE && PortLayout.of(port) != BufferEntry.Layout.ATOM;
    }
}
