#include "walk.h"

#include "payloads.h"

enum { MAX_DEPTH = 256 };

Shape shape_of(const char* uri) {
    static const struct {
        const char* uri;
        Shape shape;
    } shapes[] = {
        {LV2_ATOM__URID, SHAPE_URID},
        {LV2_ATOM__Literal, SHAPE_LITERAL},
        {LV2_ATOM__Vector, SHAPE_VECTOR},
        {LV2_ATOM__Sound, SHAPE_VECTOR},
        {LV2_ATOM__Tuple, SHAPE_TUPLE},
        {LV2_ATOM__Property, SHAPE_PROPERTY},
        {LV2_ATOM__Object, SHAPE_OBJECT},
        {LV2_ATOM__Resource, SHAPE_OBJECT},
        {LV2_ATOM__Blank, SHAPE_BLANK},
        {LV2_ATOM__Sequence, SHAPE_SEQUENCE},
        {LV2_ATOM__eventTransfer, SHAPE_TRANSFER},
        {LV2_ATOM__atomTransfer, SHAPE_TRANSFER},
    };
    for (size_t i = 0; i < COUNT(shapes); i++) {
        if (strcmp(uri, shapes[i].uri) == 0) {
            return shapes[i].shape;
        }
    }
    return SHAPE_PLAIN;
}

static Shape visit_at(const Walker* walker, const uint8_t* id) {
    return walker->visit(walker->context, read_u32(id));
}

static void walk(const Walker* walker, const uint8_t* atom, size_t room, int depth);

// Each child is an atom after `prefix` bytes: a time stamp, or a key and a context.
static void walk_children(const Walker* walker, const uint8_t* bytes, size_t size, size_t prefix, bool keyed,
                          int depth) {
    uint64_t at = 0;
    while (at + prefix + sizeof(LV2_Atom) <= size) {
        const uint8_t* child = bytes + at + prefix;
        if (keyed) {
            visit_at(walker, bytes + at);
            visit_at(walker, bytes + at + 4);
        }
        walk(walker, child, size - at - prefix, depth + 1);
        at += prefix + sizeof(LV2_Atom) + pad8(read_u32(child));
    }
    if (keyed && at + 4 <= size) {
        visit_at(walker, bytes + at); // a key that was left without a value
    }
}

static void walk(const Walker* walker, const uint8_t* atom, size_t room, int depth) {
    const Shape shape = visit_at(walker, atom + 4);
    if (shape <= SHAPE_PLAIN || depth > MAX_DEPTH) {
        return;
    }
    const uint8_t* body = atom + sizeof(LV2_Atom);
    const size_t size = smaller(read_u32(atom), room - sizeof(LV2_Atom));
    if (shape == SHAPE_URID && size >= 4) {
        visit_at(walker, body);
    }
    if (size < 8) {
        return;
    }
    switch (shape) {
    case SHAPE_LITERAL:
        visit_at(walker, body);
        visit_at(walker, body + 4);
        break;
    case SHAPE_VECTOR:
        if (visit_at(walker, body + 4) == SHAPE_URID) {
            for (size_t at = 8; at + 4 <= size; at += 4) {
                visit_at(walker, body + at);
            }
        }
        break;
    case SHAPE_TUPLE:
        walk_children(walker, body, size, 0, false, depth);
        break;
    case SHAPE_PROPERTY:
        walk_children(walker, body, size, 8, true, depth);
        break;
    case SHAPE_OBJECT:
    case SHAPE_BLANK:
        if (shape == SHAPE_OBJECT) {
            visit_at(walker, body);
        }
        visit_at(walker, body + 4);
        walk_children(walker, body + 8, size - 8, 8, true, depth);
        break;
    case SHAPE_SEQUENCE:
        visit_at(walker, body);
        walk_children(walker, body + 8, size - 8, 8, false, depth);
        break;
    default:
        break;
    }
}

void walk_atom(const Walker* walker, const uint8_t* bytes, size_t size) {
    if (size >= sizeof(LV2_Atom)) {
        walk(walker, bytes, size, 0);
    }
}

void walk_event_buffer(const Walker* walker, const uint8_t* bytes, size_t size) {
    walker->visit(walker->context, read_u16(bytes + offsetof(EventBuffer, stamp_type)));
    for (size_t at = sizeof(EventBuffer); at + EVENT_HEADER_SIZE <= size; at += event_step(bytes + at)) {
        walker->visit(walker->context, read_u16(bytes + at + 8));
    }
}
