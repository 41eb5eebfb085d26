/* Drives the blob support from several threads at once, for the sanitizers. The rest of the tap is left out.

   Each thread makes blobs and swaps references with the others. The program prints how many blobs were made,
   destroyed and found damaged, and how many page faults the blob calls caused. */
#include "blob/client.h"
#include "blob/store.h"
#include "heap/stack.h"

#include <lv2/core/lv2_util.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/resource.h>

#define THREADS 4
#define ROUNDS 10
#define BLOBS_A_ROUND 250
#define MAILBOXES 16

TAP_THREAD_LOCAL TapContext tap_context;
_Thread_local HeapScope heap_scope;
const HeapBlobs* _Atomic heap_blobs;

TapContext tap_enter(TapInstance* instance, TapCall call) {
    const TapContext outer = tap_context;
    tap_context = (TapContext){.instance = instance, .call = call};
    return outer;
}

void tap_leave(TapContext outer) {
    tap_context = outer;
}

uint32_t tap_number(const TapInstance* instance) {
    return instance != NULL;
}

int64_t tap_cycle(const TapInstance* instance) {
    return instance ? 0 : -1;
}

bool tap_write(TapHeader header, const void* head, size_t head_size, const void* tail, size_t tail_size) {
    (void)header, (void)head, (void)head_size, (void)tail, (void)tail_size;
    return true;
}

void tap_write_uri(TapInstance* instance, TapUriSource source, const char* context, uint32_t id,
                   const char* uri) {
    (void)instance, (void)source, (void)context, (void)id, (void)uri;
}

uint32_t stack_capture(void) {
    return 0;
}

uint32_t stack_publish(uint32_t stack) {
    return stack;
}

uint32_t stack_of_run(const TapInstance* instance) {
    (void)instance;
    return 0;
}

void tap_wait_for_room(void) {}

void heap_flush_tally(void) {}

typedef struct {
    DraftAtom atom;
    uint8_t body[12];
} Slot;

static struct {
    pthread_mutex_t lock;
    Slot slot;
} mailboxes[MAILBOXES];

static const DraftBlobSupport* any_support;
static atomic_long made, destroyed, damaged, page_faults;

/* A payload is `type` bytes that all equal the first. */
static void verify(DraftBlob blob) {
    const uint8_t* bytes = any_support->blob_data(blob);
    const uint32_t size = any_support->blob_type(blob);
    damaged += size == 0 || bytes[0] == 0 || memcmp(bytes, bytes + 1, size - 1) != 0;
}

static void destroy(DraftBlob* blob) {
    verify(blob);
    destroyed++;
}

static void swap_one(const DraftBlobSupport* blobs, unsigned random) {
    Slot own, other;
    const uint32_t size = 1 + random % 2000;
    blobs->blob_new(blobs->data, &own.atom, destroy, size, size);
    uint8_t* bytes = blobs->blob_data(blobs->ref_get(blobs->data, &own.atom));
    damaged += bytes[0] != 0 || bytes[size - 1] != 0;
    memset(bytes, (int)(1 + random % 255), size);
    made++;

    __typeof__(&mailboxes[0]) mailbox = &mailboxes[random / 2000 % MAILBOXES];
    pthread_mutex_lock(&mailbox->lock);
    blobs->ref_copy(blobs->data, &other.atom, &mailbox->slot.atom);
    blobs->ref_reset(blobs->data, &mailbox->slot.atom);
    blobs->ref_copy(blobs->data, &mailbox->slot.atom, &own.atom);
    pthread_mutex_unlock(&mailbox->lock);

    blobs->ref_reset(blobs->data, &own.atom);
    if (draft_atom_is_reference(&other.atom)) {
        verify(blobs->ref_get(blobs->data, &other.atom));
        blobs->ref_reset(blobs->data, &other.atom);
    }
}

static long faults_so_far(void) {
    struct rusage usage;
    getrusage(RUSAGE_THREAD, &usage);
    return usage.ru_minflt + usage.ru_majflt;
}

static void* swap_many(void* client) {
    unsigned random = (unsigned)(uintptr_t)client;
    for (unsigned round = 0; round < ROUNDS; round++) {
        const long before = faults_so_far();
        for (unsigned i = 0; i < BLOBS_A_ROUND; i++) {
            random = random * 1664525U + 1013904223U;
            swap_one(&((BlobClient*)client)->blobs, random >> 8);
        }
        /* The first round pages in this program and the thread's stack. */
        page_faults += round > 0 ? faults_so_far() - before : 0;
        store_drain();
    }
    return NULL;
}

int main(void) {
    BlobClient* clients[THREADS];
    pthread_t threads[THREADS];
    for (unsigned i = 0; i < MAILBOXES; i++) {
        pthread_mutex_init(&mailboxes[i].lock, NULL);
    }
    for (unsigned i = 0; i < THREADS; i++) {
        const LV2_Feature* features[BLOB_FEATURE_COUNT + 1] = {NULL};
        clients[i] = blob_client_new(&clients[i], 1);
        blob_add_features(clients[i], features);
        any_support = lv2_features_data(features, DRAFT_BLOB_SUPPORT_URI);
    }
    for (unsigned i = 0; i < THREADS; i++) {
        pthread_create(&threads[i], NULL, swap_many, clients[i]);
    }
    for (unsigned i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
    for (unsigned i = 0; i < MAILBOXES; i++) {
        any_support->ref_reset(any_support->data, &mailboxes[i].slot.atom);
    }
    for (unsigned i = 0; i < THREADS; i++) {
        blob_cleanup_ends(clients[i]);
    }
    printf("made %ld, destroyed %ld, damaged %ld, page faults %ld\n", made, destroyed, damaged, page_faults);
    return 0;
}
