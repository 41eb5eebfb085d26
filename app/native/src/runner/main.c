// Atomscope's own host. It is started by Atomscope, and its commands are no public interface.
#include "catalog.h"
#include "describe.h"
#include "host.h"
#include "sanitizer.h"

#include <stdlib.h>
#include <string.h>

enum { EXIT_USAGE = 2 };

static int print(void (*write)(FILE*, Found), Found found, const char* uri) {
    if (!found.plugin) {
        fprintf(stderr, "atomscope-runner: no plugin %s\n", uri);
        return EXIT_USAGE;
    }
    write(stdout, found);
    return EXIT_SUCCESS;
}

int main(int argc, char** argv) {
    if (argc == 2 && !strcmp(argv[1], "list")) {
        catalog_list(stdout);
        return EXIT_SUCCESS;
    }
    if (argc == 2 && !strcmp(argv[1], "uris")) {
        catalog_list_uris(stdout);
        return EXIT_SUCCESS;
    }
    if (argc == 3 && !strcmp(argv[1], "locate")) {
        const LilvPlugin* plugin = catalog_find(argv[2]).plugin;
        if (plugin) {
            catalog_locate(stdout, plugin);
        }
        return EXIT_SUCCESS;
    }
    if (argc >= 2 && !strcmp(argv[1], "bundles")) {
        for (int i = 2; i < argc; i++) {
            catalog_locate_in_bundle(stdout, argv[i]);
        }
        return EXIT_SUCCESS;
    }
    if (argc == 3 && !strcmp(argv[1], "inspect")) {
        return print(catalog_inspect, catalog_find(argv[2]), argv[2]);
    }
    if (argc == 3 && !strcmp(argv[1], "presets")) {
        return print(catalog_list_presets, catalog_find(argv[2]), argv[2]);
    }
    if (argc == 4 && !strcmp(argv[1], "describe")) {
        return print(describe, catalog_find_in_bundle(argv[2], argv[3]), argv[3]);
    }
    if (argc == 4 && !strcmp(argv[1], "host")) {
        sanitizer_load(argv);
        host_serve(argv[2], argv[3]);
        return EXIT_SUCCESS;
    }
    fputs("Usage: atomscope-runner list | uris | locate URI | bundles BUNDLE... "
          "| inspect URI | presets URI | describe BUNDLE URI | host SOCKET FOLDER\n",
          stderr);
    return EXIT_USAGE;
}
