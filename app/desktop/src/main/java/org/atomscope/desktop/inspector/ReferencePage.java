package org.atomscope.desktop.inspector;

import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import org.atomscope.desktop.atom.BytesView;
import org.atomscope.desktop.references.BlobContents;
import org.atomscope.desktop.references.BlobHistory;
import org.atomscope.desktop.references.ReferencesModel;
import org.atomscope.desktop.references.ReferencesPane;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Names;
import org.atomscope.desktop.widget.ViewSwitch;
import org.atomscope.desktop.widget.Widgets;
import org.atomscope.desktop.work.Latest;
import org.atomscope.model.Bytes;
import org.atomscope.model.Text;
import org.atomscope.model.ledger.Reference;
import org.atomscope.model.record.Catalog;
import org.jspecify.annotations.Nullable;

/** The selected reference: where it comes from, its whole history, and its blob's bytes. */
final class ReferencePage extends ViewSwitch {
    private final Session session;
    private final Latest loader;
    private final Label name = Widgets.label("", "heading");
    private final Label facts = Widgets.label("", "muted");
    private final EvidenceView evidence;
    private final ObjectProperty<BlobContents> contents =
            new SimpleObjectProperty<>(new BlobContents(Bytes.EMPTY, null));
    private @Nullable Reference shown;

    private record Loaded(Evidence evidence, BlobContents contents) {}

    ReferencePage(Workspace workspace, Session session) {
        this.session = session;
        this.loader = session.latest();
        this.evidence = new EvidenceView(workspace, session);
        Widgets.named(this, "reference", "The selected reference");
        setHeading(name, facts);
        ObservableValue<Boolean> always = new SimpleBooleanProperty(true);
        addView("Source", always, () -> Pages.scrolling(evidence));
        addView("History", always, () -> ReferencesPane.history(workspace, session));
        addView("Bytes", contents.map(now -> now.start().length() > 0), this::bytes);
        Widgets.watchWhileShown(this, this::show, ReferencesModel.of(session).history());
    }

    private Node bytes() {
        BytesView view = new BytesView();
        Widgets.watch(() -> view.show(contents.get().start(), null), contents);
        return view;
    }

    private void show() {
        BlobHistory history = ReferencesModel.of(session).history().get();
        Reference reference = history == null ? null : history.chosen();
        if (reference == null || reference.equals(shown)) {
            return;
        }
        shown = reference;
        Catalog catalog = session.capture().catalog();
        name.setText(BlobContents.name(reference));
        facts.setText(String.join(
                " · ",
                Names.size(reference.referent().size()),
                Text.printable(reference.referent().name()),
                "ref " + reference.id(),
                Names.of(catalog.instance(reference.instance()), catalog),
                reference.state().words() + " at #" + reference.last().record()));
        loader.request(
                () -> new Loaded(
                        Evidence.of(session, reference),
                        BlobContents.of(reference, session.analysis().ledger(), session.capture())),
                loaded -> {
                    evidence.show(loaded.evidence());
                    contents.set(loaded.contents());
                });
    }
}
