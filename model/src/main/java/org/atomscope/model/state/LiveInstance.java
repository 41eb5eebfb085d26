package org.atomscope.model.state;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.atomscope.model.atom.Atom;
import org.atomscope.model.atom.MidiAtom;
import org.atomscope.model.atom.ObjectAtom;
import org.atomscope.model.atom.Property;
import org.atomscope.model.atom.UridAtom;
import org.atomscope.model.midi.MidiMessage;
import org.atomscope.model.record.CaptureRecord;
import org.atomscope.model.record.Direction;
import org.atomscope.model.state.LiveValue.Group;
import org.atomscope.model.state.LiveValue.Origin;
import org.atomscope.model.uri.Lv2;
import org.jspecify.annotations.Nullable;

/** The folded state of one instance. */
final class LiveInstance {
    /** Keys past this many in a group are left out, so that memory stays bounded. */
    private static final int MAX_KEYS = 10_000;

    private final Map<Group, Map<String, LiveValue>> values = new EnumMap<>(Group.class);

    /** Groups whose map another copy also holds. It is copied before its next change. */
    private final Set<Group> shared = EnumSet.noneOf(Group.class);

    private final Map<Long, HeldNote> notes = new HashMap<>();

    private boolean cleanedUp;

    LiveInstance copy() {
        LiveInstance copy = new LiveInstance();
        shared.addAll(values.keySet());
        copy.shared.addAll(shared);
        copy.values.putAll(values);
        copy.notes.putAll(notes);
        copy.cleanedUp = cleanedUp;
        return copy;
    }

    List<LiveValue> values(Group group) {
        return List.copyOf(values.getOrDefault(group, Map.of()).values());
    }

    @Nullable
    LiveValue value(Group group, String key) {
        return values.getOrDefault(group, Map.of()).get(key);
    }

    boolean isCleanedUp() {
        return cleanedUp;
    }

    void cleanUp() {
        cleanedUp = true;
    }

    List<HeldNote> notes() {
        return List.copyOf(new TreeMap<>(notes).values());
    }

    void control(String symbol, float value, long record) {
        put(new LiveValue(Group.CONTROL, symbol, record, null, value, Origin.HOST));
    }

    void set(Group group, @Nullable String key, Atom value, long record, Origin origin) {
        if (key != null) {
            put(new LiveValue(group, key, record, value.detach(), 0, origin));
        }
    }

    void message(CaptureRecord record, Atom atom, Origin origin) {
        if (atom instanceof MidiAtom midi) {
            if (record.event() != null) {
                midi(record, midi.message());
            }
        } else if (atom instanceof ObjectAtom object) {
            object(record, object, origin);
        } else {
            set(Group.MESSAGE, record.instance().portName(record.portIndex()), atom, record.number(), origin);
        }
    }

    private void midi(CaptureRecord record, MidiMessage message) {
        int port = record.portIndex();
        long key = (long) port << 16 | message.channel() << 8 | (message.note() & 0xFF);
        if (message.startsNote()) {
            Direction direction = Objects.requireNonNullElse(record.direction(), Direction.IN);
            notes.put(
                    key,
                    new HeldNote(
                            port, direction, message.channel(), message.note(), message.velocity(), record.number()));
        } else if (message.endsNote()) {
            notes.remove(key);
        } else if (message.endsAllNotes()) {
            notes.values().removeIf(note -> note.port() == port && note.channel() == message.channel());
        }
    }

    private void object(CaptureRecord record, ObjectAtom object, Origin origin) {
        long number = record.number();
        String otype = Objects.requireNonNullElse(object.otype(), Lv2.ATOM + "Object");
        String subject = object.get(Lv2.PATCH_SUBJECT) instanceof UridAtom urid
                        && urid.uri() != null
                        && !record.instance().uri().equals(urid.uri())
                ? urid.uri() + " "
                : "";
        switch (otype) {
            case Lv2.TIME_POSITION -> setAll(Group.TRANSPORT, "", object, number, origin);
            case Lv2.PATCH_SET -> {
                Atom value = object.get(Lv2.PATCH_VALUE);
                if (object.get(Lv2.PATCH_PROPERTY) instanceof UridAtom property
                        && property.uri() != null
                        && value != null) {
                    set(Group.PROPERTY, subject + property.uri(), value, number, origin);
                }
            }
            case Lv2.PATCH_PUT, Lv2.PATCH + "Insert" ->
                setAll(Group.PROPERTY, subject, object.get(Lv2.PATCH_BODY), number, origin);
            case Lv2.PATCH_PATCH -> {
                if (object.get(Lv2.PATCH_REMOVE) instanceof ObjectAtom remove) {
                    remove.properties()
                            .forEach(property -> writable(Group.PROPERTY).remove(subject + property.key()));
                }
                setAll(Group.PROPERTY, subject, object.get(Lv2.PATCH_ADD), number, origin);
            }
            case Lv2.PATCH_GET -> {}
            default -> set(Group.OBJECT, keyOf(object, otype), object, number, origin);
        }
    }

    /**
     * A named object has its URI as its key, unless an object of another class has that already. Older plugins number
     * their blank objects from 1, which reads as whatever the host mapped first: a term of LV2 is no object's name.
     */
    private String keyOf(ObjectAtom object, String otype) {
        String uri = object.uri();
        if (uri == null || uri.startsWith("http://lv2plug.in/ns/")) {
            return otype;
        }
        LiveValue first = values.getOrDefault(Group.OBJECT, Map.of()).get(uri);
        return first != null
                        && first.atom() instanceof ObjectAtom other
                        && !Objects.equals(other.otype(), object.otype())
                ? uri + " " + otype
                : uri;
    }

    private void setAll(Group group, String subject, @Nullable Atom source, long record, Origin origin) {
        if (source instanceof ObjectAtom object) {
            for (Property property : object.properties()) {
                String key = property.key();
                set(group, key == null || subject.isEmpty() ? key : subject + key, property.value(), record, origin);
            }
        }
    }

    private void put(LiveValue value) {
        Map<String, LiveValue> group = writable(value.group());
        if (group.size() < MAX_KEYS || group.containsKey(value.key())) {
            group.put(value.key(), value);
        }
    }

    private Map<String, LiveValue> writable(Group group) {
        Map<String, LiveValue> map = values.get(group);
        if (shared.remove(group) || map == null) {
            map = map == null ? new LinkedHashMap<>() : new LinkedHashMap<>(map);
            values.put(group, map);
        }
        return map;
    }
}
