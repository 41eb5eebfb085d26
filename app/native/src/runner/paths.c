#include "paths.h"

#include "wire.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct PathPair {
    PathPair* next;
    char* abstract;
    char* absolute;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static const char* session = ".";
static PathPair* session_pairs;
static uint32_t folders;

static void add_pair(PathPair** list, const char* abstract, const char* absolute) {
    PathPair* pair = allocate(sizeof *pair);
    *pair = (PathPair){*list, format("%s", abstract), format("%s", absolute)};
    *list = pair;
}

static const char* absolute_in(const PathPair* pair, const char* abstract) {
    while (pair && strcmp(pair->abstract, abstract)) {
        pair = pair->next;
    }
    return pair ? pair->absolute : NULL;
}

static const char* abstract_in(const PathPair* pair, const char* absolute) {
    while (pair && strcmp(pair->absolute, absolute)) {
        pair = pair->next;
    }
    return pair ? pair->abstract : NULL;
}

static void make_parents(char* path) {
    for (char* slash = path + strlen(session); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, S_IRWXU);
        *slash = '/';
    }
}

static const char* last_name(const char* path) {
    const char* slash = strrchr(path, '/');
    return !slash ? path : slash[1] ? slash + 1 : "folder";
}

static char* new_abstract(const char* absolute) {
    char* name = format("%s", last_name(absolute));
    for (uint32_t i = 2; absolute_in(session_pairs, name); i++) {
        free(name);
        name = format("%u/%s", i, last_name(absolute));
    }
    add_pair(&session_pairs, name, absolute);
    return name;
}

static char* abstract_path(LV2_State_Map_Path_Handle handle, const char* path) {
    const Paths* paths = handle;
    path = path ? path : "";
    pthread_mutex_lock(&lock);
    const char* known = abstract_in(paths->pairs, path);
    known = known ? known : abstract_in(session_pairs, path);
    char* result = known || *path != '/' ? format("%s", known ? known : path) : new_abstract(path);
    pthread_mutex_unlock(&lock);
    return result;
}

static char* link_elsewhere(Paths* paths, const char* abstract, const char* absolute) {
    char* link = format("%s/moved-%u/%s", session, ++folders, last_name(absolute));
    make_parents(link);
    if (symlink(absolute, link)) {
        free(link);
        return format("%s", absolute);
    }
    add_pair(&paths->pairs, abstract, link);
    return link;
}

static char* absolute_path(LV2_State_Map_Path_Handle handle, const char* path) {
    Paths* paths = handle;
    path = path ? path : "";
    pthread_mutex_lock(&lock);
    const char* own = absolute_in(paths->pairs, path);
    const char* shared = absolute_in(session_pairs, path);
    char* result;
    if (own || shared) {
        result =
            !own && paths->moved ? link_elsewhere(paths, path, shared) : format("%s", own ? own : shared);
    } else {
        result = *path && *path != '/' ? format("%s/%s", paths->folder, path) : format("%s", path);
    }
    pthread_mutex_unlock(&lock);
    return result;
}

static char* make_path(LV2_State_Make_Path_Handle handle, const char* path) {
    char* result = format("%s/%s", ((const Paths*)handle)->folder, path ? path : "");
    make_parents(result);
    return result;
}

static void free_path(LV2_State_Free_Path_Handle handle, char* path) {
    (void)handle;
    free(path);
}

LV2_State_Free_Path paths_free = {&session, free_path};

void paths_set_session(const char* folder) {
    session = folder;
}

void paths_init(Paths* paths, uint32_t instance) {
    *paths = (Paths){.map = {paths, abstract_path, absolute_path},
                     .make = {paths, make_path},
                     .folder = format("%s/%u", session, instance)};
}

void paths_pair(Paths* paths, const char* abstract, const char* absolute) {
    pthread_mutex_lock(&lock);
    add_pair(&paths->pairs, abstract, absolute);
    pthread_mutex_unlock(&lock);
}
