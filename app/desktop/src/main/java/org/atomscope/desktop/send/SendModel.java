package org.atomscope.desktop.send;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.atomscope.capture.edit.PlacedEvent;
import org.atomscope.capture.edit.Target;
import org.atomscope.desktop.edit.EventDraft;
import org.atomscope.desktop.session.Playable;
import org.atomscope.desktop.session.Producer;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.work.Background;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.Text;
import org.atomscope.model.edit.Template;
import org.atomscope.model.record.Catalog;
import org.atomscope.model.record.Instance;
import org.atomscope.model.summary.Summaries;
import org.jspecify.annotations.Nullable;

/** The message that is being written, those that were sent, and the plugins that they can go to. One for the window. */
final class SendModel {
    private static final int MAX_HISTORY = 100;

    private final Background background;
    private final Latest finder;
    private final ObservableList<Recipient> recipients = FXCollections.observableArrayList();
    private final ObjectProperty<@Nullable Recipient> recipient = new SimpleObjectProperty<>();
    private final ObservableList<Target> ports = FXCollections.observableArrayList();
    private final ObjectProperty<@Nullable Target> port = new SimpleObjectProperty<>();
    private final ObservableList<PlacedEvent> history = FXCollections.observableArrayList();
    private final EventDraft draft = new EventDraft(event -> {});
    private final StringProperty status = new SimpleStringProperty("");
    private int sent;

    SendModel(Background background) {
        this.background = background;
        this.finder = new Latest(background);
        recipient.addListener((unused, before, now) -> showPorts());
        port.addListener((unused, before, now) -> moveToPort());
    }

    ObservableList<Recipient> recipients() {
        return recipients;
    }

    ObjectProperty<@Nullable Recipient> recipient() {
        return recipient;
    }

    ObservableList<Target> ports() {
        return ports;
    }

    ObjectProperty<@Nullable Target> port() {
        return port;
    }

    /** What was sent, the newest first, each once. */
    ObservableList<PlacedEvent> history() {
        return history;
    }

    EventDraft draft() {
        return draft;
    }

    ReadOnlyStringProperty status() {
        return status;
    }

    /** Looks for the plugins that run. A tab that is live is offered its own first, and no other unasked. */
    void refresh(@Nullable Session session) {
        finder.forget();
        Catalog catalog = session == null ? new Catalog() : session.capture().catalog();
        Producer producer = session == null ? null : session.producer().get();
        if (producer instanceof Playable playable) {
            show(
                    catalog.instances().stream()
                            .map(each -> new Recipient.Played(playable, each))
                            .toList(),
                    each -> true);
            return;
        }
        PlacedEvent event = draft.event().get();
        Row row = session == null ? null : session.row().get();
        Instance near = session != null && session.focus().get() != 0
                ? catalog.instance(session.focus().get())
                : row != null && row.record().stamp().instance() != 0
                        ? row.record().instance()
                        : event == null ? catalog.instance(0) : event.target().instance();
        Predicate<Recipient.Hosted> own = each -> producer != null
                ? catalog.processes().stream()
                        .anyMatch(process -> process.pid() == each.host().pid())
                : session == null || each.plugin().uri().equals(near.uri());
        Comparator<Recipient.Hosted> likeliest = Comparator.comparing((Recipient.Hosted each) -> !own.test(each))
                .thenComparing(each -> !each.plugin().uri().equals(near.uri()))
                .thenComparing(each -> each.plugin().instance() != near.number());
        recipient.set(null);
        status.set("Looking for running hosts…");
        finder.request(
                () -> Recipient.Hosted.running(catalog).stream()
                        .sorted(likeliest)
                        .toList(),
                found -> show(found, own));
    }

    /** Goes on from an event, on the port that suits it. */
    void use(PlacedEvent event) {
        draft.show(event);
        showPorts();
        moveToPort();
    }

    void use(Template template) {
        Target target = port.get();
        if (target != null) {
            draft.show(PlacedEvent.at(target, 0, 0, template.atom()));
        }
    }

    void send() {
        Recipient to = recipient.get();
        PlacedEvent event = draft.event().get();
        if (to == null || event == null || !event.target().equals(port.get())) {
            return;
        }
        background.run(() -> {
            try {
                to.deliver(event);
                background.onUi(() -> remember(event));
            } catch (IOException e) {
                background.onUi(() -> status.set("Not sent: " + Background.sentence(e)));
            }
        });
    }

    static String summary(PlacedEvent event) {
        return Text.printable(
                Summaries.of(event.atom(), event.target().instance().description()));
    }

    private void remember(PlacedEvent event) {
        status.set("Sent (" + ++sent + "): " + summary(event));
        history.removeIf(each -> each.atom().equals(event.atom()));
        history.add(0, event);
        history.remove(Math.min(history.size(), MAX_HISTORY), history.size());
    }

    private <T extends Recipient> void show(List<T> found, Predicate<T> preselected) {
        recipients.setAll(found);
        recipient.set(found.stream().filter(preselected).findFirst().orElse(null));
        status.set(
                found.isEmpty()
                        ? "No plugin is running. Record a host, or launch one from the Record menu."
                        : "Ctrl+Enter sends it.");
    }

    private void showPorts() {
        Recipient to = recipient.get();
        PlacedEvent event = draft.event().get();
        String symbol = event == null
                ? ""
                : event.target().instance().portName(event.target().port());
        ports.setAll(to == null ? List.of() : to.inputs());
        port.set(ports.stream()
                .min(Comparator.comparing((Target each) ->
                                !each.instance().portName(each.port()).equals(symbol))
                        .thenComparing(each -> event == null || !each.supports(event.atom())))
                .orElse(null));
    }

    private void moveToPort() {
        Target target = port.get();
        if (target != null && draft.event().get() == null) {
            use(target.templates().get(0));
        } else if (target != null) {
            draft.attempt(event -> event.on(target).atFrame(0, 0));
        }
    }
}
