/* Mistakes that people have reported in LV2 plugins: urn:case:NAME makes one, and urn:case:NAME-ok is its
 * correct twin. All have the same ports and the same two properties; see manifest.sh. */
#include "cases.h"

#define CASES(X)                                                                                             \
    /* a 48 KB reply, forged without looking at the room that is left */                                     \
    X(FORGE_FULL, "forge-full")                                                                              \
    /* run() waits for a mutex that work() holds while it loads */                                           \
    X(LOCK_IN_RUN, "lock-in-run")                                                                            \
    /* a writable property is left out of save() */                                                          \
    X(STATE_FORGETS, "state-forgets")                                                                        \
    /* restoring a state that has no file leaves the present file loaded */                                  \
    X(STATE_KEEPS_OLD, "state-keeps-old")                                                                    \
    /* a path is saved and restored without mapPath */                                                       \
    X(STATE_RAW_PATH, "state-raw-path")                                                                      \
    /* the change notice has a URI that the state vocabulary lacks */                                        \
    X(MISSPELT_URI, "misspelt-uri")                                                                          \
    /* All Notes Off does not release the notes that the plugin made */                                      \
    X(IGNORES_PANIC, "ignores-panic")                                                                        \
    /* a thread of the plugin writes to the output between two run() calls */                                \
    X(THREAD_WRITES, "thread-writes")                                                                        \
    /* the Sequence starts after the host's Chunk header, not over it */                                     \
    X(HEADER_TWICE, "header-twice")                                                                          \
    /* an input that steps back in time makes a length wrap around */                                        \
    X(NEEDS_ORDER, "needs-order")

#define AS_ENUM(id, name) id,
enum { CASES(AS_ENUM) N_CASES, CORRECT = N_CASES };

typedef struct {
    char path[512];
} Model;

typedef struct {
    enum { LOAD, DISCARD } what;
    Model* model;
    char path[512];
} Job;

typedef struct {
    int which; /* the case, for its twin too */
    int bug;   /* the case, or CORRECT in a twin */

    const LV2_Atom_Sequence* in;
    LV2_Atom_Sequence* out;
    const float* shift;
    float* audio;

    LV2_Worker_Schedule* schedule;
    LV2_Atom_Forge forge;
    LV2_URID midi, get, set, put, body, subject, property, value, self, level_key, file_key, changed;
    LV2_URID row_keys[40];

    int32_t level;
    Model* model;
    bool announce;
    uint8_t sent[16][128]; /* for each input note, the output note plus 1 */

    pthread_mutex_t lock;
    pthread_t thread;
    atomic_int due, quit;
} Plugin;

static void send_midi(Plugin* p, int64_t time, int status, int first, int second) {
    const uint8_t bytes[] = {status, first, second};
    if (p->forge.size - p->forge.offset >= 24) {
        lv2_atom_forge_frame_time(&p->forge, time);
        lv2_atom_forge_atom(&p->forge, 3, p->midi);
        lv2_atom_forge_write(&p->forge, bytes, 3);
    }
}

static void send_property(Plugin* p, int64_t time, LV2_URID key) {
    LV2_Atom_Forge_Frame object;
    const char* path = p->model ? p->model->path : NULL;
    if ((key == p->file_key && !path) || p->forge.size - p->forge.offset < 640) {
        return;
    }
    lv2_atom_forge_frame_time(&p->forge, time);
    lv2_atom_forge_object(&p->forge, &object, 0, p->set);
    lv2_atom_forge_key(&p->forge, p->property);
    lv2_atom_forge_urid(&p->forge, key);
    lv2_atom_forge_key(&p->forge, p->value);
    if (key == p->level_key) {
        lv2_atom_forge_int(&p->forge, p->level);
    } else {
        lv2_atom_forge_path(&p->forge, path, strlen(path));
    }
    lv2_atom_forge_pop(&p->forge, &object);
}

static void send_table(Plugin* p, int64_t time) {
    static const float row[300];
    LV2_Atom_Forge_Frame put, body;
    if (p->bug != FORGE_FULL && p->forge.size - p->forge.offset < 40 * (sizeof row + 24) + 128) {
        return;
    }
    lv2_atom_forge_frame_time(&p->forge, time);
    lv2_atom_forge_object(&p->forge, &put, 0, p->put);
    lv2_atom_forge_key(&p->forge, p->subject);
    lv2_atom_forge_urid(&p->forge, p->self);
    lv2_atom_forge_key(&p->forge, p->body);
    lv2_atom_forge_object(&p->forge, &body, 0, 0);
    for (int i = 0; i < 40; i++) {
        lv2_atom_forge_key(&p->forge, p->row_keys[i]);
        lv2_atom_forge_vector(&p->forge, sizeof(float), p->forge.Float, 300, row);
    }
    lv2_atom_forge_pop(&p->forge, &body);
    lv2_atom_forge_pop(&p->forge, &put);
}

static void on_midi(Plugin* p, int64_t time, const uint8_t* m, uint32_t size) {
    if (size != 3) {
        return;
    }
    const int kind = m[0] & 0xF0, channel = m[0] & 0x0F;
    uint8_t* sent = &p->sent[channel][m[1] & 127];
    if ((kind == 0x80 || kind == 0x90) && *sent) {
        send_midi(p, time, 0x80 | channel, *sent - 1, 0);
        *sent = 0;
    }
    if (kind == 0x90 && m[2]) {
        const int note = m[1] + (int)*p->shift;
        if (p->which == THREAD_WRITES) {
            p->due = 1;
        } else if (note <= 127) {
            send_midi(p, time, m[0], note, m[2]);
            *sent = note + 1;
        }
    } else if (kind == 0xB0 && (m[1] == 120 || m[1] == 123) && p->bug != IGNORES_PANIC) {
        for (int i = 0; i < 128; i++) {
            if (p->sent[channel][i]) {
                send_midi(p, time, 0x80 | channel, p->sent[channel][i] - 1, 0);
                p->sent[channel][i] = 0;
            }
        }
    }
}

static void on_set(Plugin* p, int64_t time, LV2_URID key, const LV2_Atom* value) {
    if (key == p->level_key && value->type == p->forge.Int) {
        LV2_Atom_Forge_Frame notice;
        p->level = ((const LV2_Atom_Int*)value)->body;
        send_property(p, time, key);
        if (p->which == MISSPELT_URI) {
            lv2_atom_forge_frame_time(&p->forge, time);
            lv2_atom_forge_object(&p->forge, &notice, 0, p->changed);
            lv2_atom_forge_pop(&p->forge, &notice);
        }
    } else if (key == p->file_key && value->type == p->forge.Path && value->size < 512) {
        Job job = {LOAD, NULL, ""};
        memcpy(job.path, value + 1, value->size);
        if (p->schedule) {
            p->schedule->schedule_work(p->schedule->handle, sizeof job, &job);
        }
    }
}

static void on_object(Plugin* p, int64_t time, const LV2_Atom_Object* object) {
    const LV2_Atom *property = NULL, *value = NULL;
    lv2_atom_object_get(object, p->property, &property, p->value, &value, 0);
    const LV2_URID key =
        property && property->type == p->forge.URID ? ((const LV2_Atom_URID*)property)->body : 0;
    if (object->body.otype == p->set && value) {
        on_set(p, time, key, value);
    } else if (object->body.otype == p->get) {
        if (key != p->file_key)
            send_property(p, time, p->level_key);
        if (key != p->level_key)
            send_property(p, time, p->file_key);
        if (!key && p->which == FORGE_FULL)
            send_table(p, time);
    }
}

/* Makes the frames from one event to the next: silence. */
static void render(Plugin* p, uint32_t from, uint32_t to) {
    memset(p->audio + from, 0, (uint32_t)(to - from) * sizeof(float));
}

static void run(LV2_Handle handle, uint32_t frames) {
    Plugin* p = handle;
    const uint32_t skip = p->bug == HEADER_TWICE ? sizeof(LV2_Atom) : 0;
    LV2_Atom_Forge_Frame sequence;
    lv2_atom_forge_set_buffer(&p->forge, (uint8_t*)p->out + skip, p->out->atom.size);
    lv2_atom_forge_sequence_head(&p->forge, &sequence, 0);

    const bool locked = p->which == LOCK_IN_RUN && !(p->bug == LOCK_IN_RUN ? pthread_mutex_lock(&p->lock)
                                                                           : pthread_mutex_trylock(&p->lock));
    if (p->announce) {
        send_property(p, 0, p->level_key);
        send_property(p, 0, p->file_key);
        p->announce = false;
    }
    if (p->which == THREAD_WRITES && p->bug == CORRECT && atomic_exchange(&p->due, 0)) {
        send_midi(p, 0, 0xB0, 1, 1);
    }
    uint32_t done = 0;
    LV2_ATOM_SEQUENCE_FOREACH(p->in, event) {
        uint32_t time = event->time.frames;
        if (p->bug != NEEDS_ORDER) {
            time = time >= frames ? (frames ? frames - 1 : 0) : time;
            time = time < done ? done : time;
        }
        render(p, done, time);
        done = time;
        if (event->body.type == p->midi) {
            on_midi(p, time, (const uint8_t*)(event + 1), event->body.size);
        } else if (event->body.type == p->forge.Object) {
            on_object(p, time, (const LV2_Atom_Object*)&event->body);
        }
    }
    render(p, done, frames);
    if (locked)
        pthread_mutex_unlock(&p->lock);
    lv2_atom_forge_pop(&p->forge, &sequence);
}

static void* write_later(void* handle) {
    Plugin* p = handle;
    for (; !p->quit; usleep(1000)) {
        if (atomic_exchange(&p->due, 0)) {
            struct {
                LV2_Atom_Event head;
                uint8_t bytes[8];
            } event = {{{0}, {3, p->midi}}, {0xB0, 1, 1}};
            lv2_atom_sequence_append_event(p->out, 1024, &event.head);
        }
    }
    return NULL;
}

static Model* load(const char* path) {
    Model* model = calloc(1, sizeof *model);
    snprintf(model->path, sizeof model->path, "%s", path);
    return model;
}

static LV2_Worker_Status work(LV2_Handle handle, LV2_Worker_Respond_Function respond,
                              LV2_Worker_Respond_Handle to, uint32_t size, const void* data) {
    Plugin* p = handle;
    Job job;
    memcpy(&job, data, sizeof job);
    if (job.what == DISCARD) {
        free(job.model);
        return LV2_WORKER_SUCCESS;
    }
    if (p->which == LOCK_IN_RUN) {
        pthread_mutex_lock(&p->lock);
        usleep(100000);
        pthread_mutex_unlock(&p->lock);
    }
    job.model = load(job.path);
    if (respond(to, sizeof job, &job))
        free(job.model);
    return LV2_WORKER_SUCCESS;
}

static LV2_Worker_Status work_response(LV2_Handle handle, uint32_t size, const void* data) {
    Plugin* p = handle;
    Job job;
    memcpy(&job, data, sizeof job);
    const Job old = {DISCARD, p->model, ""};
    p->model = job.model;
    p->announce = true;
    return old.model ? p->schedule->schedule_work(p->schedule->handle, sizeof old, &old) : LV2_WORKER_SUCCESS;
}

static LV2_State_Status save(LV2_Handle handle, LV2_State_Store_Function store, LV2_State_Handle to,
                             uint32_t flags, const LV2_Feature* const* features) {
    Plugin* p = handle;
    LV2_State_Map_Path* paths = lv2_features_data(features, LV2_STATE__mapPath);
    const uint32_t plain = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;
    if (p->bug != STATE_FORGETS) {
        store(to, p->level_key, &p->level, sizeof p->level, p->forge.Int, plain);
    }
    if (p->model && paths) {
        char* path = p->bug == STATE_RAW_PATH ? strdup(p->model->path)
                                              : paths->abstract_path(paths->handle, p->model->path);
        store(to, p->file_key, path, strlen(path) + 1, p->forge.Path, plain);
        free(path);
    }
    return LV2_STATE_SUCCESS;
}

static LV2_State_Status restore(LV2_Handle handle, LV2_State_Retrieve_Function retrieve,
                                LV2_State_Handle from, uint32_t flags, const LV2_Feature* const* features) {
    Plugin* p = handle;
    LV2_State_Map_Path* paths = lv2_features_data(features, LV2_STATE__mapPath);
    size_t size;
    uint32_t type;
    const void* value = p->bug == STATE_FORGETS ? NULL : retrieve(from, p->level_key, &size, &type, &flags);
    if (p->bug != STATE_FORGETS)
        p->level = !value ? 20 : *(const int32_t*)value;
    if (paths && (value = retrieve(from, p->file_key, &size, &type, &flags))) {
        char* path = p->bug == STATE_RAW_PATH ? strdup(value) : paths->absolute_path(paths->handle, value);
        free(p->model);
        p->model = load(path);
        free(path);
    } else if (p->bug != STATE_KEEPS_OLD) {
        free(p->model);
        p->model = NULL;
    }
    p->announce = true;
    return LV2_STATE_SUCCESS;
}

static const LV2_Descriptor descriptors[2 * N_CASES];

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate, const char* bundle,
                              const LV2_Feature* const* features) {
    LV2_URID_Map* map = lv2_features_data(features, LV2_URID__map);
    Plugin* p = map ? calloc(1, sizeof *p) : NULL;
    if (!p)
        return NULL;
    p->which = (descriptor - descriptors) / 2;
    p->bug = (descriptor - descriptors) % 2 ? CORRECT : p->which;
    p->schedule = lv2_features_data(features, LV2_WORKER__schedule);
    p->level = 20;
    lv2_atom_forge_init(&p->forge, map);
#define MAP(field, uri) p->field = map->map(map->handle, uri)
    MAP(midi, LV2_MIDI__MidiEvent), MAP(get, LV2_PATCH__Get), MAP(set, LV2_PATCH__Set),
        MAP(put, LV2_PATCH__Put);
    MAP(body, LV2_PATCH__body), MAP(subject, LV2_PATCH__subject), MAP(property, LV2_PATCH__property);
    MAP(value, LV2_PATCH__value), MAP(self, descriptor->URI), MAP(level_key, LEVEL_URI),
        MAP(file_key, FILE_URI);
    MAP(changed, p->bug == MISSPELT_URI ? LV2_STATE_PREFIX "Changed" : LV2_STATE__StateChanged);
    for (int i = 0; p->which == FORGE_FULL && i < 40; i++) {
        char uri[32];
        snprintf(uri, sizeof uri, "urn:case:row%d", i);
        MAP(row_keys[i], uri);
    }
    pthread_mutex_init(&p->lock, NULL);
    if (p->bug == THREAD_WRITES)
        pthread_create(&p->thread, NULL, write_later, p);
    return p;
}

static void connect_port(LV2_Handle handle, uint32_t port, void* data) {
    Plugin* p = handle;
    if (port == 0)
        p->in = data;
    if (port == 1)
        p->out = data;
    if (port == 2)
        p->shift = data;
    if (port == 3)
        p->audio = data;
}

static void cleanup(LV2_Handle handle) {
    Plugin* p = handle;
    p->quit = 1;
    if (p->bug == THREAD_WRITES)
        pthread_join(p->thread, NULL);
    free(p->model);
    free(p);
}

static const void* extension_data(const char* uri) {
    static const LV2_State_Interface state = {save, restore};
    static const LV2_Worker_Interface worker = {work, work_response, NULL};
    return !strcmp(uri, LV2_STATE__interface)    ? (const void*)&state
           : !strcmp(uri, LV2_WORKER__interface) ? &worker
                                                 : NULL;
}

#define DESCRIPTOR(uri) {uri, instantiate, connect_port, NULL, run, NULL, cleanup, extension_data},
#define AS_PAIR(id, name) DESCRIPTOR("urn:case:" name) DESCRIPTOR("urn:case:" name "-ok")
static const LV2_Descriptor descriptors[2 * N_CASES] = {CASES(AS_PAIR)};

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
    return index < 2 * N_CASES ? &descriptors[index] : NULL;
}
