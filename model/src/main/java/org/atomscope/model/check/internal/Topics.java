package org.atomscope.model.check.internal;

import org.atomscope.model.Bytes;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.record.BufferEntry;

/** Consecutive events of one buffer, decoded or not, with what each is about. It is valid only during the call. */
public interface Topics {
    BufferEntry buffer();

    /** How many events there are: at least one. */
    int count();

    Topic topic(int event);

    long record(int event);

    /** The event's atom, with its header. */
    Bytes message(int event);

    /** Whether the events raised nothing worse than a note. */
    boolean sound();

    /** The value of a Set that has one, with its header. */
    default Bytes value(int event) {
        Bytes message = message(event);
        int start = topic(event).valueOffset();
        return message.slice(start, start + 8 + message.i32(start));
    }

    /** An event that was decoded. */
    record One(BufferEntry buffer, long number, Atom atom, Topic topic, boolean sound) implements Topics {
        @Override
        public int count() {
            return 1;
        }

        @Override
        public Topic topic(int event) {
            return topic;
        }

        @Override
        public long record(int event) {
            return number;
        }

        @Override
        public Bytes message(int event) {
            return atom.bytes();
        }
    }
}
