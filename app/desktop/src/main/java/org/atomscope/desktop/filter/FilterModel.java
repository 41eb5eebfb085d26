package org.atomscope.desktop.filter;

import java.util.regex.Pattern;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.atomscope.desktop.analysis.Analysis;
import org.atomscope.desktop.rows.RowIndex;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Scan;
import org.atomscope.desktop.session.Session;
import org.atomscope.model.Text;
import org.atomscope.model.filter.Filter;
import org.atomscope.model.filter.FilterException;
import org.atomscope.model.filter.Filters;
import org.jspecify.annotations.Nullable;

/** What is typed in the filter bar of one capture, and what is wrong with it. */
final class FilterModel {
    private static final Pattern OPERATOR = Pattern.compile("[=!<>&|\"]|\\s(in|contains|matches)(\\s|$)");

    private final Session session;
    private final StringProperty typed = new SimpleStringProperty("");
    private final ObjectProperty<@Nullable FilterException> mistake = new SimpleObjectProperty<>();

    private FilterModel(Session session) {
        this.session = session;
        typed.addListener((unused, before, now) -> parse(now));
        session.filter().addListener((unused, before, now) -> {
            if (!typed.get().strip().equals(now)) {
                typed.set(now);
            }
            Filter filter = parse(now);
            ShownRows.of(session).filter().set(filter == null || now.isBlank() ? null : criterion(filter));
        });
    }

    static FilterModel of(Session session) {
        return session.part(FilterModel.class, FilterModel::new);
    }

    /** What the analysis knows of records, at the time when it is asked. */
    static Filter.Facts facts(Session session) {
        Analysis analysis = session.analysis();
        return Filter.Facts.of(
                record -> analysis.findings().at(record),
                record -> analysis.ledger().idsAt(record));
    }

    StringProperty typed() {
        return typed;
    }

    ReadOnlyObjectProperty<@Nullable FilterException> mistake() {
        return mistake;
    }

    /** Puts what is typed in force. With a mistake in it, the last good filter stays, and the answer is false. */
    boolean apply() {
        if (mistake.get() == null) {
            session.filter().set(typed.get().strip());
        }
        return mistake.get() == null;
    }

    void replace(String text) {
        typed.set(text);
        apply();
    }

    /** Adds a condition to the filter in force. */
    void narrow(String condition) {
        replace(Filters.and(expression(session.filter().get()), condition));
    }

    /** The mistake, or how many records match. */
    String status() {
        FilterException wrong = mistake.get();
        if (wrong != null) {
            return wrong.reason();
        }
        Scan.Report<RowIndex> matches = ShownRows.of(session).matches();
        if (matches == null) {
            return "";
        }
        long count = matches.result().size();
        long percent = 100
                * matches.scanned()
                / Math.max(1, session.analysis().extent().get().end());
        return Text.grouped(count)
                + (count == 1 ? " match" : " matches")
                + (matches.caughtUp() || percent >= 99 ? "" : " in the first " + percent + " %");
    }

    private ShownRows.Criterion criterion(Filter filter) {
        Filter.Facts facts = facts(session);
        return new ShownRows.Criterion(filter.toString(), record -> filter.test(record, facts), filter.needsFacts());
    }

    /** Plain words that are no filter, such as a file's name, are text to search for. */
    private static String expression(String text) {
        try {
            Filter.parse(text);
            return text;
        } catch (FilterException e) {
            return OPERATOR.matcher(text).find() ? text : Filters.quoted(text.strip());
        }
    }

    private @Nullable Filter parse(String text) {
        try {
            Filter filter = Filter.parse(expression(text));
            mistake.set(null);
            return filter;
        } catch (FilterException e) {
            mistake.set(e);
            return null;
        }
    }
}
