#include "catalog.h"

#include "describe.h"
#include "wire.h"

#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <lv2/options/options.h>
#include <lv2/presets/presets.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Lilv complains on standard error of every folder on its path that is no bundle.
static void load_all_quietly(LilvWorld* world) {
    int saved = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    bool quiet = saved >= 0 && nowhere >= 0 && dup2(nowhere, STDERR_FILENO) >= 0;
    lilv_world_load_all(world);
    if (quiet) {
        dup2(saved, STDERR_FILENO);
    }
    close(nowhere);
    close(saved);
}

static LilvWorld* load_bundle(const char* bundle) {
    char folder[PATH_MAX + 1];
    snprintf(folder, sizeof folder, *bundle && bundle[strlen(bundle) - 1] == '/' ? "%s" : "%s/", bundle);
    LilvWorld* world = lilv_world_new();
    LilvNode* node = lilv_new_file_uri(world, NULL, folder);
    lilv_world_load_bundle(world, node);
    lilv_node_free(node);
    return world;
}

static LilvWorld* load_folder(const char* folder) {
    LilvWorld* world = lilv_world_new();
    LilvNode* path = lilv_new_string(world, folder);
    lilv_world_set_option(world, LILV_OPTION_LV2_PATH, path);
    lilv_node_free(path);
    load_all_quietly(world);
    return world;
}

static LilvWorld* installed(void) {
    static LilvWorld* world;
    if (!world) {
        world = lilv_world_new();
        load_all_quietly(world);
    }
    return world;
}

// A world of their own, so that lilv does not warn of duplicates when LV2_PATH has them too.
static LilvWorld* examples(void) {
    static LilvWorld* world;
    if (!world) {
        char self[PATH_MAX];
        char folder[PATH_MAX + sizeof "/lv2"];
        snprintf(folder, sizeof folder, "%s/lv2", realpath("/proc/self/exe", self) ? dirname(self) : ".");
        world = load_folder(folder);
    }
    return world;
}

static Found find_in(LilvWorld* world, const char* uri) {
    // Comparing text spares lilv a string that is no URI, which it would complain about.
    const LilvPlugins* plugins = lilv_world_get_all_plugins(world);
    LILV_FOREACH(plugins, i, plugins) {
        const LilvPlugin* plugin = lilv_plugins_get(plugins, i);
        if (!strcmp(lilv_node_as_uri(lilv_plugin_get_uri(plugin)), uri)) {
            return (Found){world, plugin};
        }
    }
    return (Found){world, NULL};
}

// The world of the bundle that the user chose for a URI, or NULL. Instances of a plugin share one, since
// lilv counts the users of a library for each world.
static LilvWorld* chosen(const char* uri) {
    static struct {
        const char* line;
        LilvWorld* world;
    } * loaded;
    static size_t count;
    size_t length = strlen(uri);
    const char* line = getenv("ATOMSCOPE_BUNDLES");
    while (line && (strncmp(line, uri, length) || line[length] != ' ')) {
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }
    if (!line) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        if (loaded[i].line == line) {
            return loaded[i].world;
        }
    }
    char bundle[PATH_MAX];
    const char* path = line + length + 1;
    snprintf(bundle, sizeof bundle, "%.*s", (int)strcspn(path, "\n"), path);
    loaded = reallocate(loaded, (count + 1) * sizeof *loaded);
    loaded[count].line = line;
    loaded[count].world = load_bundle(bundle);
    return loaded[count++].world;
}

Found catalog_find(const char* uri) {
    LilvWorld* own = chosen(uri);
    if (own) {
        return find_in(own, uri);
    }
    Found found = find_in(installed(), uri);
    return found.plugin ? found : find_in(examples(), uri);
}

Found catalog_find_quickly(const char* bundle, const char* uri) {
    typedef struct Loaded {
        struct Loaded* next;
        char* bundle;
        LilvWorld* world;
    } Loaded;
    static Loaded* all;
    if (!*bundle) {
        return catalog_find(uri);
    }
    Loaded* loaded = all;
    while (loaded && strcmp(loaded->bundle, bundle)) {
        loaded = loaded->next;
    }
    if (!loaded) {
        loaded = allocate(sizeof *loaded);
        *loaded = (Loaded){all, format("%s", bundle), load_bundle(bundle)};
        all = loaded;
    }
    return find_in(loaded->world, uri);
}

static bool lies_in(Found found, const char* real_bundle) {
    if (!found.plugin) {
        return false;
    }
    char* path = lilv_file_uri_parse(lilv_node_as_uri(lilv_plugin_get_bundle_uri(found.plugin)), NULL);
    char real[PATH_MAX];
    bool same = path && realpath(path, real) && !strcmp(real, real_bundle);
    lilv_free(path);
    return same;
}

Found catalog_find_in_bundle(const char* bundle, const char* uri) {
    char real[PATH_MAX];
    if (!realpath(bundle, real)) {
        return (Found){NULL, NULL};
    }
    // Other bundles may add to a plugin's description, so the widest world that agrees is best.
    Found found = find_in(installed(), uri);
    if (lies_in(found, real)) {
        return found;
    }
    char copy[PATH_MAX + 1];
    found = find_in(load_folder(dirname(strcpy(copy, real))), uri);
    if (lies_in(found, real)) {
        return found;
    }
    return find_in(load_bundle(real), uri);
}

static void list_plugin(FILE* out, Found found) {
    LilvNode* name = lilv_plugin_get_name(found.plugin);
    LilvNode* author = lilv_plugin_get_author_name(found.plugin);
    const LilvNode* category = lilv_plugin_class_get_label(lilv_plugin_get_class(found.plugin));
    put_str(out, lilv_node_as_uri(lilv_plugin_get_uri(found.plugin)));
    put_str(out, name ? lilv_node_as_string(name) : NULL);
    put_str(out, category ? lilv_node_as_string(category) : NULL);
    put_str(out, author ? lilv_node_as_string(author) : NULL);
    uint32_t message_ports = 0;
    for (uint32_t i = 0; i < lilv_plugin_get_num_ports(found.plugin); i++) {
        message_ports += port_type(found.plugin, lilv_plugin_get_port_by_index(found.plugin, i)) >= PORT_ATOM;
    }
    put_u32(out, message_ports);
    lilv_node_free(author);
    lilv_node_free(name);
}

void catalog_list(FILE* out) {
    LilvWorld* worlds[] = {installed(), examples()};
    for (size_t w = 0; w < sizeof worlds / sizeof *worlds; w++) {
        const LilvPlugins* plugins = lilv_world_get_all_plugins(worlds[w]);
        LILV_FOREACH(plugins, i, plugins) {
            Found found = catalog_find(lilv_node_as_uri(lilv_plugin_get_uri(lilv_plugins_get(plugins, i))));
            if (found.world == worlds[w]) {
                list_plugin(out, found);
            }
        }
    }
}

void catalog_list_uris(FILE* out) {
    LilvWorld* worlds[] = {installed(), examples()};
    for (size_t w = 0; w < sizeof worlds / sizeof *worlds; w++) {
        const LilvPlugins* plugins = lilv_world_get_all_plugins(worlds[w]);
        LILV_FOREACH(plugins, i, plugins) {
            put_str(out, lilv_node_as_uri(lilv_plugin_get_uri(lilv_plugins_get(plugins, i))));
        }
    }
}

static void put_path(FILE* out, const LilvNode* uri) {
    char* path = uri ? lilv_file_uri_parse(lilv_node_as_uri(uri), NULL) : NULL;
    put_str(out, path);
    lilv_free(path);
}

void catalog_locate(FILE* out, const LilvPlugin* plugin) {
    put_str(out, lilv_node_as_uri(lilv_plugin_get_uri(plugin)));
    put_path(out, lilv_plugin_get_bundle_uri(plugin));
    put_path(out, lilv_plugin_get_library_uri(plugin));
}

// NULL if other bundles add to the plugin's description.
static const LilvNode* only_bundle(const LilvPlugin* plugin) {
    const char* bundle = lilv_node_as_uri(lilv_plugin_get_bundle_uri(plugin));
    const LilvNodes* files = lilv_plugin_get_data_uris(plugin);
    LILV_FOREACH(nodes, i, files) {
        if (strncmp(lilv_node_as_uri(lilv_nodes_get(files, i)), bundle, strlen(bundle))) {
            return NULL;
        }
    }
    return lilv_plugin_get_bundle_uri(plugin);
}

void catalog_inspect(FILE* out, Found found) {
    put_path(out, lilv_plugin_get_bundle_uri(found.plugin));
    put_path(out, lilv_plugin_get_library_uri(found.plugin));
    put_u32(out, only_bundle(found.plugin) != NULL);
    LilvNode* predicate = lilv_new_uri(found.world, LV2_OPTIONS__requiredOption);
    LilvNodes* options = lilv_plugin_get_value(found.plugin, predicate);
    put_u32(out, lilv_nodes_size(options));
    LILV_FOREACH(nodes, i, options) {
        put_str(out, lilv_node_as_string(lilv_nodes_get(options, i)));
    }
    lilv_nodes_free(options);
    lilv_node_free(predicate);
    describe(out, found);
}

static LilvNodes* presets_in(Found found) {
    LilvNode* type = lilv_new_uri(found.world, LV2_PRESETS__Preset);
    LilvNodes* presets = found.plugin ? lilv_plugin_get_related(found.plugin, type) : NULL;
    lilv_node_free(type);
    return presets;
}

void catalog_list_presets(FILE* out, Found found) {
    LilvNode* predicate = lilv_new_uri(found.world, LILV_NS_RDFS "label");
    LilvNodes* presets = presets_in(found);
    LILV_FOREACH(nodes, i, presets) {
        const LilvNode* preset = lilv_nodes_get(presets, i);
        if (!lilv_world_ask(found.world, preset, predicate, NULL)) {
            lilv_world_load_resource(found.world, preset);
        }
        LilvNode* label = lilv_world_get(found.world, preset, predicate, NULL);
        put_str(out, lilv_node_as_string(preset));
        put_str(out, label ? lilv_node_as_string(label) : NULL);
        lilv_node_free(label);
    }
    lilv_nodes_free(presets);
    lilv_node_free(predicate);
}

static LilvState* preset_in(Found found, LV2_URID_Map* map, const char* uri) {
    LilvNodes* presets = presets_in(found);
    LilvState* state = NULL;
    LILV_FOREACH(nodes, i, presets) {
        const LilvNode* preset = lilv_nodes_get(presets, i);
        if (!state && !strcmp(lilv_node_as_string(preset), uri)) {
            lilv_world_load_resource(found.world, preset);
            state = lilv_state_new_from_world(found.world, map, preset);
        }
    }
    lilv_nodes_free(presets);
    return state;
}

LilvState* catalog_load_preset(Found found, LV2_URID_Map* map, const char* uri) {
    LilvState* state = preset_in(found, map, uri);
    return state ? state
                 : preset_in(catalog_find(lilv_node_as_uri(lilv_plugin_get_uri(found.plugin))), map, uri);
}

void catalog_locate_in_bundle(FILE* out, const char* bundle) {
    LilvWorld* world = load_bundle(bundle);
    const LilvPlugins* plugins = lilv_world_get_all_plugins(world);
    LILV_FOREACH(plugins, i, plugins) {
        catalog_locate(out, lilv_plugins_get(plugins, i));
    }
    lilv_world_free(world);
}
