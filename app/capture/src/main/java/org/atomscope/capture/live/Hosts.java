package org.atomscope.capture.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.atomscope.capture.NativeFiles;
import org.atomscope.model.ByteReader;
import org.atomscope.model.ByteWriter;
import org.atomscope.model.InputException;
import org.jspecify.annotations.Nullable;

/** The running processes of this user that have a tap or a probe in them. */
public final class Hosts {
    private static final Duration TIME_TO_LAUNCH = Duration.ofSeconds(2);

    /** A process that can be attached to, unless it is being recorded. */
    public record Host(long pid, String name, boolean probe, boolean recording, List<Plugin> plugins) {
        /** An instance, numbered from 1 in the order in which the process made them. */
        public record Plugin(int instance, String uri) {}
    }

    /** An instance as its tap lists it. The number is that in the present recording, or 0. */
    record Listed(int key, int number, String uri, String bundle) {}

    private Hosts() {}

    /** By process id. A launched host is listed before it has loaded a plugin. */
    public static List<Host> list() throws IOException {
        NativeFiles.find();
        RuntimeFolder folder = RuntimeFolder.open();
        Map<Long, Host> hosts = new TreeMap<>();
        ProcessHandle.allProcesses()
                .map(ProcessHandle::pid)
                .filter(Hosts::isOurLaunch)
                .forEach(pid -> hosts.put(
                        pid, new Host(pid, Proc.name(pid), false, Files.exists(folder.attachSocket(pid)), List.of())));
        for (long pid : folder.hosts()) {
            ask(folder, pid).ifPresent(host -> hosts.put(pid, host));
        }
        return List.copyOf(hosts.values());
    }

    /**
     * Puts the input events of a capture into a running plugin, and returns how many they were.
     *
     * @param instance as {@link #list} numbers it, or 0 if only one can be meant
     * @param port the symbol of an input, or null for the one that suits each event
     */
    public static int send(long pid, int instance, @Nullable String port, Path input) throws IOException {
        RuntimeFolder folder = RuntimeFolder.open();
        requireTapped(folder, pid);
        List<Host> family = family(folder, pid).stream()
                .filter(host -> !host.plugins().isEmpty())
                .toList();
        if (family.isEmpty()) {
            throw new IOException("process " + pid + " has no plugin loaded");
        }
        if (family.size() > 1 && family.get(0).pid() != pid) {
            throw new IOException("several children of process " + pid + " have plugins; atomscope ps lists them");
        }
        Host host = family.get(0);
        if (instance != 0 && host.plugins().stream().noneMatch(plugin -> plugin.instance() == instance)) {
            throw new IOException("process " + pid + " has no instance " + instance + "; atomscope ps lists them");
        }
        return Sender.send(host.pid(), plugin -> instance == 0 || plugin.key() == instance, port, input);
    }

    /** Fails with the reason why a process cannot be reached. One that is being launched gets a moment. */
    static void requireTapped(RuntimeFolder folder, long pid) throws IOException {
        if (!Proc.isRunning(pid)) {
            throw new IOException("there is no process " + pid);
        }
        if (Proc.owner(pid) != Proc.owner(Proc.self())) {
            throw new IOException("process " + pid + " belongs to another user");
        }
        if (!Daemons.await(
                () -> Proc.wasLaunched(pid) || !listening(folder, pid).isEmpty(), TIME_TO_LAUNCH)) {
            throw new IOException(
                    "process " + pid + " (" + Proc.name(pid)
                            + ") has no tap: start it with atomscope launch, or add the probe plugin to it (see atomscope probe)");
        }
    }

    /** Those among a process and its descendants whose taps answer; the process itself comes first. */
    static List<Host> family(RuntimeFolder folder, long pid) {
        return listening(folder, pid).stream()
                .flatMap(member -> ask(folder, member).stream())
                .toList();
    }

    static List<Listed> instances(TapSocket tap) throws IOException {
        ByteReader in = tap.ask(TapSocket.Type.LIST, new ByteWriter());
        List<Listed> instances = new ArrayList<>();
        while (in.remaining() > 0) {
            instances.add(new Listed(in.i32(), in.i32(), in.string(), in.string()));
        }
        return instances;
    }

    private static List<Long> listening(RuntimeFolder folder, long pid) {
        Stream<Long> descendants = ProcessHandle.of(pid).stream()
                .flatMap(ProcessHandle::descendants)
                .map(ProcessHandle::pid);
        return Stream.concat(Stream.of(pid), descendants)
                .filter(member -> Files.exists(folder.hostSocket(member)))
                .toList();
    }

    private static boolean isOurLaunch(long pid) {
        try {
            return Proc.wasLaunched(pid) && Proc.owner(pid) == Proc.owner(Proc.self());
        } catch (IOException gone) {
            return false;
        }
    }

    private static Optional<Host> ask(RuntimeFolder folder, long pid) {
        if (Proc.isStopped(pid)) {
            return Optional.of(new Host(pid, Proc.name(pid), false, false, List.of()));
        }
        try (TapSocket tap = TapSocket.connect(folder.hostSocket(pid))) {
            List<Host.Plugin> plugins = instances(tap).stream()
                    .map(listed -> new Host.Plugin(listed.key(), listed.uri()))
                    .toList();
            return Optional.of(new Host(pid, Proc.name(pid), tap.isProbe(), tap.isBeingRecorded(), plugins));
        } catch (IOException | InputException gone) {
            return Optional.empty();
        }
    }
}
