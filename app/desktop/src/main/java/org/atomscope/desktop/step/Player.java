package org.atomscope.desktop.step;

import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.atomscope.desktop.rows.RowIndex;
import org.atomscope.desktop.rows.ShownRows;
import org.atomscope.desktop.session.Row;
import org.atomscope.desktop.session.Session;
import org.atomscope.desktop.work.Latest;

/** Moves the cursor through a capture at the pace at which it was recorded, or slower. */
final class Player {
    private final Session session;
    private final Latest seeker;
    private final BooleanProperty playing = new SimpleBooleanProperty();
    private double time;
    private boolean moving;

    private Player(Session session) {
        this.session = session;
        this.seeker = session.latest();
        playing.addListener((unused, before, now) -> {
            seeker.forget();
            Row row = session.row().get();
            time = row == null ? 0 : row.record().stamp().time();
            if (now) {
                session.cursor().following().set(false);
            }
        });
        session.cursor().position().addListener((unused, before, now) -> playing.set(playing.get() && moving));
    }

    static Player of(Session session) {
        return session.part(Player.class, Player::new);
    }

    /** It turns false at the end, and when anything else moves the cursor. */
    BooleanProperty playing() {
        return playing;
    }

    /** Lets so many nanoseconds of the capture pass. */
    void advance(double nanos) {
        if (playing.get()) {
            time += nanos;
            long until = (long) time + 1;
            seeker.request(() -> session.capture().recordAt(until), this::reach);
        }
    }

    private void reach(long end) {
        RowIndex rows = ShownRows.of(session).rows().get();
        long record = rows.before(end);
        if (record > session.cursor().record()) {
            moving = true;
            session.cursor().moveTo(record, 0);
            moving = false;
        }
        if (rows.atOrAfter(end) < 0 && session.producer().get() == null) {
            playing.set(false);
        }
    }
}
