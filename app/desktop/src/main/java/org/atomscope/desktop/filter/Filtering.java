package org.atomscope.desktop.filter;

import java.util.List;
import java.util.Objects;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import org.atomscope.desktop.list.ExtraColumn;
import org.atomscope.desktop.list.ListModel;
import org.atomscope.desktop.session.Command;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.session.Workspace;
import org.atomscope.desktop.widget.Dialogs;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.filter.FilterException;
import org.atomscope.model.filter.Filters;
import org.atomscope.model.filter.Selector;
import org.atomscope.model.record.CaptureRecord;

/** The commands that make a filter or a column from what is selected. */
public final class Filtering {
    private static final Command.Heading EDIT = Command.Heading.EDIT;

    private Filtering() {}

    public static void install(Workspace workspace) {
        workspace.add(workspace
                .command(EDIT, "Filter…", session -> workspace.focus("#filter"))
                .shortcut("Shortcut+F")
                .startsGroup());
        ObservableValue<Boolean> hasRow =
                workspace.when(session -> session.row().isNotNull());
        ObservableValue<Boolean> hasNode = workspace.when(
                session -> session.row().isNotNull().and(session.node().isNotNull()));
        workspace.add(workspace
                .command(EDIT, "Filter on Records like This", session -> narrow(session, likeRow(session)))
                .shortcut("Shortcut+Shift+F")
                .in(Command.Place.ROW)
                .enabledWhen(hasRow));
        workspace.add(workspace
                .command(EDIT, "Hide Records like This", session -> narrow(session, Filters.not(likeRow(session))))
                .shortcut("Shortcut+H")
                .in(Command.Place.ROW)
                .enabledWhen(hasRow));
        workspace.add(workspace
                .command(EDIT, "Filter on This Value", session -> narrow(session, likeNode(session)))
                .in(Command.Place.NODE)
                .enabledWhen(hasNode));
        workspace.add(workspace
                .command(EDIT, "Hide This Value", session -> narrow(session, Filters.not(likeNode(session))))
                .in(Command.Place.NODE)
                .enabledWhen(hasNode));
        workspace.add(workspace
                .command(EDIT, "Add as Column", session -> addColumn(session, selector(session)))
                .in(Command.Place.NODE)
                .enabledWhen(hasNode));
        workspace.add(workspace.command(
                EDIT,
                "Add Column…",
                session -> Dialogs.ask(
                        workspace.window(),
                        "Add Column",
                        "A field or a property, named as in a filter: midi.note, thread, patch:value",
                        "",
                        Filtering::problemWith,
                        text -> addColumn(session, Selector.parse(text)))));
        workspace.add(workspace
                .command(
                        EDIT,
                        "Remove Added Columns",
                        session -> ListModel.of(session).columns().clear())
                .enabledWhen(workspace.when(
                        session -> Bindings.isNotEmpty(ListModel.of(session).columns()))));
    }

    private static void narrow(Session session, String condition) {
        FilterModel.of(session).narrow(condition);
    }

    private static String likeRow(Session session) {
        return Filters.matching(record(session));
    }

    private static String likeNode(Session session) {

        return Filters.matching(record(session), node(session));
    }

    private static Selector selector(Session session) {
        return Selector.of(record(session), node(session));
    }

    private static CaptureRecord record(Session session) {
        return Objects.requireNonNull(session.row().get()).record();
    }

    private static Atom node(Session session) {
        return Objects.requireNonNull(session.node().get()).atom();
    }

    private static void addColumn(Session session, Selector selector) {
        Filter.Facts facts = FilterModel.facts(session);
        List<ExtraColumn> columns = ListModel.of(session).columns();
        String title = selector.toString();
        if (columns.stream().noneMatch(column -> column.title().equals(title))) {
            columns.add(new ExtraColumn(title, record -> selector.text(record, facts)));
        }
    }

    private static String problemWith(String text) {
        try {
            Selector.parse(text);
            return "";
        } catch (FilterException e) {
            return e.reason();
        }
    }
}
