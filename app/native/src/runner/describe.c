#include "describe.h"

#include "urids.h"
#include "wire.h"

#include <lv2/atom/atom.h>
#include <lv2/event/event.h>
#include <lv2/patch/patch.h>
#include <lv2/resize-port/resize-port.h>
#include <lv2/state/state.h>
#include <lv2/units/units.h>
#include <lv2/worker/worker.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define RDF "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define RDFS "http://www.w3.org/2000/01/rdf-schema#"
#define COUNT(array) (sizeof(array) / sizeof *(array))

// The symbols of the standard units, whose own bundle need not be on LV2_PATH.
static const char* const UNITS[][2] = {
    {"bar", "bars"},     {"beat", "beats"}, {"bpm", "BPM"}, {"cent", "ct"},
    {"cm", "cm"},        {"coef", ""},      {"db", "dB"},   {"degree", "deg"},
    {"frame", "frames"}, {"hz", "Hz"},      {"inch", "in"}, {"khz", "kHz"},
    {"km", "km"},        {"m", "m"},        {"mhz", "MHz"}, {"midiNote", "note"},
    {"mile", "mi"},      {"min", "min"},    {"mm", "mm"},   {"ms", "ms"},
    {"oct", "oct"},      {"pc", "%"},       {"s", "s"},     {"semitone12TET", "semi"},
};

static LilvNodes* values(LilvWorld* world, const LilvNode* subject, const char* predicate) {
    LilvNode* node = lilv_new_uri(world, predicate);
    LilvNodes* result = lilv_world_find_nodes(world, subject, node, NULL);
    lilv_node_free(node);
    return result;
}

static LilvNode* value(LilvWorld* world, const LilvNode* subject, const char* predicate) {
    LilvNodes* nodes = values(world, subject, predicate);
    LilvNode* first = lilv_nodes_size(nodes) ? lilv_node_duplicate(lilv_nodes_get_first(nodes)) : NULL;
    lilv_nodes_free(nodes);
    return first;
}

static bool contains(const LilvNodes* nodes, const char* uri) {
    LILV_FOREACH(nodes, i, nodes) {
        if (!strcmp(lilv_node_as_string(lilv_nodes_get(nodes, i)), uri)) {
            return true;
        }
    }
    return false;
}

static bool has(LilvWorld* world, const LilvNode* subject, const char* predicate, const char* object) {
    LilvNodes* nodes = values(world, subject, predicate);
    bool found = contains(nodes, object);
    lilv_nodes_free(nodes);
    return found;
}

static double number(LilvWorld* world, const LilvNode* subject, const char* predicate) {
    LilvNode* node = value(world, subject, predicate);
    double result = NAN;
    if (lilv_node_is_bool(node)) {
        result = lilv_node_as_bool(node);
    } else if (lilv_node_is_literal(node)) {
        // From the text: lilv's numbers are only floats, and it does not know xsd:long or xsd:float.
        const char* text = lilv_node_as_string(node);
        char* end;
        double parsed = strtod(text, &end);
        result = end == text ? NAN : parsed;
    }
    lilv_node_free(node);
    return result;
}

// Writes the node's text and frees it.
static void put_node(FILE* out, LilvNode* node) {
    put_str(out, node ? lilv_node_as_string(node) : NULL);
    lilv_node_free(node);
}

// Writes the nodes as a list and frees them.
static void put_nodes(FILE* out, LilvNodes* nodes) {
    put_u32(out, lilv_nodes_size(nodes));
    LILV_FOREACH(nodes, i, nodes) {
        put_str(out, lilv_node_as_string(lilv_nodes_get(nodes, i)));
    }
    lilv_nodes_free(nodes);
}

static const char* standard_symbol(const char* unit) {
    size_t prefix = strlen(LV2_UNITS_PREFIX);
    for (size_t i = 0; i < COUNT(UNITS); i++) {
        if (!strncmp(unit, LV2_UNITS_PREFIX, prefix) && !strcmp(unit + prefix, UNITS[i][0])) {
            return UNITS[i][1];
        }
    }
    return NULL;
}

static void put_unit(FILE* out, LilvWorld* world, const LilvNode* subject) {
    LilvNode* unit = value(world, subject, LV2_UNITS__unit);
    const char* standard = unit ? standard_symbol(lilv_node_as_string(unit)) : NULL;
    if (standard || !unit || lilv_node_is_literal(unit)) {
        put_str(out, standard);
    } else {
        put_node(out, value(world, unit, LV2_UNITS__symbol));
    }
    lilv_node_free(unit);
}

static uint32_t count_resources(const LilvNodes* nodes) {
    uint32_t count = 0;
    LILV_FOREACH(nodes, i, nodes) {
        count += !lilv_node_is_literal(lilv_nodes_get(nodes, i));
    }
    return count;
}

static void put_range(FILE* out, LilvWorld* world, const LilvNode* subject) {
    put_f64(out, number(world, subject, LV2_CORE__minimum));
    put_f64(out, number(world, subject, LV2_CORE__maximum));
    put_f64(out, number(world, subject, LV2_CORE__default));
    put_unit(out, world, subject);
    LilvNodes* points = values(world, subject, LV2_CORE__scalePoint);
    put_u32(out, count_resources(points));
    LILV_FOREACH(nodes, i, points) {
        const LilvNode* point = lilv_nodes_get(points, i);
        if (!lilv_node_is_literal(point)) {
            put_f64(out, number(world, point, RDF "value"));
            put_node(out, value(world, point, RDFS "label"));
        }
    }
    lilv_nodes_free(points);
}

PortType port_type(const LilvPlugin* plugin, const LilvPort* port) {
    // A draft port may be an atom:AtomPort as well, so its subclass comes first.
    static const struct {
        const char* uri;
        PortType type;
    } CLASSES[] = {
        {LV2_ATOM_PREFIX "MessagePort", PORT_MESSAGE},
        {LV2_ATOM_PREFIX "ValuePort", PORT_VALUE},
        {LV2_ATOM__AtomPort, PORT_ATOM},
        {LV2_EVENT__EventPort, PORT_EVENT},
        {LV2_CORE__ControlPort, PORT_CONTROL},
        {LV2_CORE__AudioPort, PORT_AUDIO},
        {LV2_CORE__CVPort, PORT_CV},
    };
    for (size_t i = 0; i < COUNT(CLASSES); i++) {
        if (contains(lilv_port_get_classes(plugin, port), CLASSES[i].uri)) {
            return CLASSES[i].type;
        }
    }
    return PORT_OTHER;
}

static uint32_t own_minimum_size(Found found, const LilvPort* port) {
    double size = number(found.world, lilv_port_get_node(found.plugin, port), LV2_RESIZE_PORT__minimumSize);
    return size > 0 ? (uint32_t)fmin(size, UINT32_MAX) : 0;
}

static uint32_t minimum_size(Found found, const LilvPort* port) {
    uint32_t size = own_minimum_size(found, port);
    LilvNode* symbol = value(found.world, lilv_port_get_node(found.plugin, port), LV2_RESIZE_PORT__asLargeAs);
    const LilvPort* other = symbol ? lilv_plugin_get_port_by_symbol(found.plugin, symbol) : NULL;
    lilv_node_free(symbol);
    uint32_t other_size = other ? own_minimum_size(found, other) : 0;
    return size > other_size ? size : other_size;
}

static void put_port(FILE* out, Found found, const LilvPort* port) {
    LilvWorld* world = found.world;
    const LilvNode* node = lilv_port_get_node(found.plugin, port);
    PortType type = port_type(found.plugin, port);
    put_str(out, lilv_node_as_string(lilv_port_get_symbol(found.plugin, port)));
    put_node(out, value(world, node, LV2_CORE__name));
    put_u8(out, type);
    put_u8(out, contains(lilv_port_get_classes(found.plugin, port), LV2_CORE__OutputPort));
    put_u32(out,
            has(world, node, LV2_CORE__designation, LV2_CORE__control) |
                has(world, node, LV2_CORE__portProperty, LV2_CORE__connectionOptional) << 1 |
                has(world, node, LV2_CORE__portProperty, LV2_CORE__integer) << 2 |
                has(world, node, LV2_CORE__portProperty, LV2_CORE__toggled) << 3 |
                has(world, node, LV2_CORE__portProperty, LV2_CORE__sampleRate) << 4 |
                has(world, node, LV2_CORE__portProperty, LV2_CORE__enumeration) << 5 |
                has(world, node, LV2_CORE__portProperty, "http://lv2plug.in/ns/ext/port-props#logarithmic")
                    << 6);
    put_u32(out, minimum_size(found, port));
    put_range(out, world, node);
    put_nodes(out, values(world, node, LV2_ATOM__bufferType));
    put_nodes(out, values(world, node, type == PORT_EVENT ? LV2_EVENT__supportsEvent : LV2_ATOM__supports));
}

static void put_parameters(FILE* out, LilvWorld* world, const LilvNode* plugin) {
    LilvNodes* writable = values(world, plugin, LV2_PATCH__writable);
    LilvNodes* readable = values(world, plugin, LV2_PATCH__readable);
    LilvNodes* all = lilv_nodes_merge(writable, readable);
    // Merging keeps a parameter that is in both twice.
    const LilvNode** distinct = allocate(lilv_nodes_size(all) * sizeof *distinct);
    uint32_t count = 0;
    LILV_FOREACH(nodes, i, all) {
        const LilvNode* parameter = lilv_nodes_get(all, i);
        uint32_t at = 0;
        while (at < count && !lilv_node_equals(distinct[at], parameter)) {
            at++;
        }
        if (at == count && lilv_node_is_uri(parameter)) {
            distinct[count++] = parameter;
        }
    }
    put_u32(out, count);
    for (uint32_t i = 0; i < count; i++) {
        const char* uri = lilv_node_as_uri(distinct[i]);
        put_str(out, uri);
        put_node(out, value(world, distinct[i], RDFS "label"));
        put_node(out, value(world, distinct[i], RDFS "range"));
        put_u32(out, contains(writable, uri) | contains(readable, uri) << 1);
        put_range(out, world, distinct[i]);
    }
    free(distinct);
    lilv_nodes_free(all);
    lilv_nodes_free(readable);
    lilv_nodes_free(writable);
}

static uint32_t plugin_traits(LilvWorld* world, const LilvNode* plugin) {
    LilvNode* ui = value(world, plugin, "http://lv2plug.in/ns/extensions/ui#ui");
    bool has_ui = ui != NULL;
    lilv_node_free(ui);
    bool hard_real_time = has(world, plugin, LV2_CORE__optionalFeature, LV2_CORE__hardRTCapable) ||
                          has(world, plugin, LV2_CORE__requiredFeature, LV2_CORE__hardRTCapable);
    return hard_real_time | has(world, plugin, LV2_CORE__extensionData, LV2_WORKER__interface) << 1 |
           has(world, plugin, LV2_CORE__extensionData, LV2_STATE__interface) << 2 | has_ui << 3;
}

// lilv cannot list the predicates of a node, but it maps each key as it loads a state.
static void put_default_state(FILE* out, LilvWorld* world, const LilvNode* plugin) {
    LilvNode* state = value(world, plugin, LV2_STATE__state);
    LV2_URID end = 1;
    if (state && !lilv_node_is_literal(state)) {
        lilv_state_free(lilv_state_new_from_world(world, &urid_map, plugin));
        while (uri_of(end)) {
            end++;
        }
    }
    const char** keys = allocate(end * sizeof *keys);
    uint32_t count = 0;
    for (LV2_URID id = 1; id < end; id++) {
        LilvNode* found = strcmp(uri_of(id), RDF "type") ? value(world, state, uri_of(id)) : NULL;
        if (found) {
            keys[count++] = uri_of(id);
        }
        lilv_node_free(found);
    }
    put_u32(out, count);
    for (uint32_t i = 0; i < count; i++) {
        put_str(out, keys[i]);
    }
    free(keys);
    lilv_node_free(state);
}

// lilv's own table merges ports of one index, and is empty if an index is missing.
static void put_declared_ports(FILE* out, LilvWorld* world, const LilvNode* plugin) {
    LilvNodes* ports = values(world, plugin, LV2_CORE__port);
    put_u32(out, count_resources(ports));
    LILV_FOREACH(nodes, i, ports) {
        const LilvNode* port = lilv_nodes_get(ports, i);
        if (!lilv_node_is_literal(port)) {
            const double index = number(world, port, LV2_CORE__index);
            put_u32(out, index >= 0 && index <= INT32_MAX ? (uint32_t)index : UINT32_MAX);
            put_node(out, value(world, port, LV2_CORE__symbol));
        }
    }
    lilv_nodes_free(ports);
}

void describe(FILE* out, Found found) {
    // This makes lilv read the plugin's files, which the queries below rely on.
    uint32_t ports = lilv_plugin_get_num_ports(found.plugin);
    const LilvNode* uri = lilv_plugin_get_uri(found.plugin);
    put_str(out, lilv_node_as_uri(uri));
    put_node(out, value(found.world, uri, "http://usefulinc.com/ns/doap#name"));
    put_u32(out, plugin_traits(found.world, uri));
    put_nodes(out, lilv_plugin_get_required_features(found.plugin));
    put_nodes(out, lilv_plugin_get_optional_features(found.plugin));
    put_u32(out, ports);
    for (uint32_t i = 0; i < ports; i++) {
        put_port(out, found, lilv_plugin_get_port_by_index(found.plugin, i));
    }
    put_parameters(out, found.world, uri);
    put_default_state(out, found.world, uri);
    put_declared_ports(out, found.world, uri);
}
