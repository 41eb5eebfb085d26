package org.atomscope.desktop.send;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.atomscope.capture.edit.LoneEvent;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.edit.Target;
import org.atomscope.capture.live.Hosts;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.desktop.edit.EventDraft;
import org.atomscope.desktop.work.Background;
import org.atomscope.model.Text;
import org.atomscope.model.edit.Template;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** The plugins that can be sent to, and the message for one of them. */
final class SendModel {
    /** An instance in a running host. */
    record Destination(Hosts.Host host, Hosts.Host.Plugin plugin, PluginDescription description) {
        String name() {
            String name = description.name().isEmpty() ? plugin.uri() : description.name();
            return name + ", instance " + plugin.instance() + " in " + host.name() + " (" + host.pid() + ")";
        }
    }

    /** A path where there is no file yet. */
    interface Scratch {
        Path create(String name) throws IOException;
    }

    private final Background background;
    private final Scratch scratch;
    private final ObservableList<Destination> destinations = FXCollections.observableArrayList();
    private final ObjectProperty<@Nullable Destination> destination = new SimpleObjectProperty<>();
    private final ObservableList<Target> ports = FXCollections.observableArrayList();
    private final ObjectProperty<@Nullable Target> port = new SimpleObjectProperty<>();
    private final EventDraft draft = new EventDraft(event -> {});
    private final StringProperty status = new SimpleStringProperty("");
    private final @Nullable PlacedEvent start;
    private int sent;

    /** The message starts as the given event, or else as a template. */
    SendModel(Background background, Scratch scratch, @Nullable PlacedEvent start) {
        this.background = background;
        this.scratch = scratch;
        this.start = start;
        draft.show(start);
        destination.addListener((unused, before, now) -> showPorts(now));
        port.addListener((unused, before, now) -> {
            if (now != null) {
                moveTo(now);
            }
        });
    }

    ObservableList<Destination> destinations() {
        return destinations;
    }

    ObjectProperty<@Nullable Destination> destination() {
        return destination;
    }

    ObservableList<Target> ports() {
        return ports;
    }

    ObjectProperty<@Nullable Target> port() {
        return port;
    }

    EventDraft draft() {
        return draft;
    }

    ReadOnlyStringProperty status() {
        return status;
    }

    /** Looks for running hosts, and prefers the plugin of the first message. */
    void refresh() {
        status.set("Looking for running hosts…");
        background.run(() -> {
            try {
                List<Destination> found = find();
                background.onUi(() -> show(found));
            } catch (IOException e) {
                background.onUi(() -> status.set(Background.sentence(e)));
            }
        });
    }

    void use(Template template) {
        Target target = port.get();
        if (target != null) {
            draft.show(PlacedEvent.at(target, 0, 0, template.atom()));
        }
    }

    void send() {
        Destination to = destination.get();
        PlacedEvent event = draft.event().get();
        if (to == null || event == null || !event.target().equals(port.get())) {
            return;
        }
        String summary = Text.printable(Summaries.of(event.atom(), to.description()));
        background.run(() -> {
            try {
                deliver(to, event);
                background.onUi(() -> status.set("Sent (" + ++sent + "): " + summary));
            } catch (IOException e) {
                background.onUi(() -> status.set("Not sent: " + Background.sentence(e)));
            }
        });
    }

    private void deliver(Destination to, PlacedEvent event) throws IOException {
        Path file = scratch.create("send.atomscope");
        String symbol = event.target().instance().portName(event.target().port());
        try {
            LoneEvent.write(event, file);
            Hosts.send(to.host().pid(), to.plugin().instance(), symbol.isEmpty() ? null : symbol, file);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private static List<Destination> find() throws IOException {
        Map<String, PluginDescription> described = new HashMap<>();
        List<Destination> found = new ArrayList<>();
        for (Hosts.Host host : Hosts.list()) {
            for (Hosts.Host.Plugin plugin : host.plugins()) {
                found.add(new Destination(host, plugin, described.computeIfAbsent(plugin.uri(), SendModel::describe)));
            }
        }
        return found;
    }

    /** A host may have found the plugin on a path of its own; then its tap chooses the port. */
    private static PluginDescription describe(String uri) {
        try {
            return Plugins.installed().describe(uri);
        } catch (IOException notHere) {
            return PluginDescription.of(uri, List.of());
        }
    }

    private void show(List<Destination> found) {
        Destination before = destination.get();
        String wanted = start == null ? "" : start.target().instance().uri();
        destinations.setAll(found);
        destination.set(found.stream()
                .min(Comparator.comparing((Destination each) ->
                                before == null || !each.name().equals(before.name()))
                        .thenComparing(each -> !each.plugin().uri().equals(wanted)))
                .orElse(null));
        status.set(
                found.isEmpty()
                        ? "No running host has Atomscope in it. Start one with “atomscope launch -- HOST”, record one, or add the probe plugin to it."
                        : "It arrives in the plugin's next cycle, and a recording marks it as sent by Atomscope.");
    }

    private void showPorts(@Nullable Destination to) {
        PlacedEvent event = draft.event().get();
        String symbol = event == null
                ? ""
                : event.target().instance().portName(event.target().port());
        ports.setAll(to == null ? List.of() : LoneEvent.inputs(to.description()));
        port.set(ports.stream()
                .min(Comparator.comparing((Target each) ->
                                !each.instance().portName(each.port()).equals(symbol))
                        .thenComparing(each -> event == null || !each.supports(event.atom())))
                .orElse(null));
    }

    private void moveTo(Target target) {
        if (draft.event().get() == null) {
            use(target.templates().get(0));
        } else {
            draft.attempt(event -> event.on(target).atFrame(0, 0));
        }
    }
}
