#include "store.h"

#include "fact.h"
#include "pool.h"

#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#define VOID_SIZE ((size_t)256 << 20)
#define POLL_NANOSECONDS 10000000L

static Table blobs = {.item_size = sizeof(Blob)};
static _Atomic uint64_t blobs_made;
static Blob void_blob = {.handle = &void_blob.handle};

/* Blobs whose last hold has ended. The audio thread may not wake anyone, so the reaper polls. */
static _Atomic(Blob*) queue;
static _Atomic uint32_t queue_length;
static atomic_bool polling = true;

static struct {
    pthread_mutex_t lock;
    pthread_cond_t changed;
    uint64_t asked, served;
    _Atomic pid_t process; /* in which the thread runs, which a fork's child does not inherit */
} reaper = {.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};

static TAP_THREAD_LOCAL Blob* destroying;

static void report_blob(const BlobClient* client, FactAction action, Blob* blob, const void* address) {
    Fact fact = {.action = action, .port = FACT_NO_PORT, .address = (uintptr_t)address};
    fact_report(client, &fact, blob, 0);
}

static void destroy(Blob* blob) {
    const BlobClient* maker = blob->maker;
    const DraftBlobDestroy function = blob->destroy;
    if (function) {
        const TapContext outer = tap_enter(maker->instance, TAP_CALL_DESTROY);
        const HeapScope scope = heap_enter(maker->heap_owner, TAP_CALL_DESTROY, 0);
        destroying = blob;
        function((DraftBlob*)&blob->handle);
        destroying = NULL;
        heap_leave(scope);
        tap_leave(outer);
    }
    report_blob(maker ? maker : blob->recipient, FACT_DESTROYED, blob, NULL);

    void* data = atomic_exchange(&blob->data, void_blob.data);
    if (pool_contains(data)) {
        pool_return(data, blob->size);
    } else if (data != void_blob.data) {
        free(data);
    }
    table_unpin(&blobs, &blob->item);
}

static Blob* take_queue_in_order(void) {
    Blob* oldest = NULL;
    for (Blob *blob = atomic_exchange(&queue, NULL), *next; blob; blob = next) {
        next = blob->next_queued;
        blob->next_queued = oldest;
        oldest = blob;
    }
    return oldest;
}

/* Goes round again, since a destroy function may release further blobs. */
static void reap(void) {
    while (queue) {
        for (Blob *blob = take_queue_in_order(), *next; blob; blob = next) {
            next = blob->next_queued;
            blob->queued = false;
            int64_t none = 0;
            if (atomic_compare_exchange_strong(&blob->holds, &none, -1)) {
                destroy(blob);
            }
            table_unpin(&blobs, &blob->item);
            queue_length--;
        }
    }
}

static void await_work(void) {
    if (polling) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + POLL_NANOSECONDS) / 1000000000L;
        until.tv_nsec = (until.tv_nsec + POLL_NANOSECONDS) % 1000000000L;
        pthread_cond_timedwait(&reaper.changed, &reaper.lock, &until);
    } else {
        pthread_cond_wait(&reaper.changed, &reaper.lock);
    }
}

static void* run_reaper(void* unused) {
    pthread_mutex_lock(&reaper.lock);
    for (;;) {
        if (reaper.served == reaper.asked) {
            await_work();
        }
        const uint64_t serving = reaper.asked;
        if (polling || serving != reaper.served) {
            pthread_mutex_unlock(&reaper.lock);
            reap();
            pthread_mutex_lock(&reaper.lock);
            reaper.served = serving;
            pthread_cond_broadcast(&reaper.changed);
        }
    }
    return unused;
}

static void start_reaper(void) {
    /* The host's signals must not be handled on our thread, but a crash in a destroy function must be. */
    sigset_t blocked, before;
    sigfillset(&blocked);
    const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    for (size_t i = 0; i < sizeof(faults) / sizeof(*faults); i++) {
        sigdelset(&blocked, faults[i]);
    }
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    pthread_t thread;
    if (pthread_create(&thread, NULL, run_reaper, NULL) == 0) {
        pthread_setname_np(thread, "atomscope-blobs");
        pthread_detach(thread);
        reaper.process = getpid();
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void store_prepare(void) {
    void* zeroes =
        mmap(NULL, VOID_SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    void_blob.data = zeroes == MAP_FAILED ? NULL : zeroes;
    pool_prepare();
    table_grow(&blobs);
    start_reaper();
}

Blob* store_new(BlobClient* maker, DraftBlobDestroy function, uint32_t type, size_t size, bool* outside) {
    Blob* blob = table_claim(&blobs, outside);
    if (!blob) {
        return &void_blob;
    }
    void* data = pool_take(size);
    if (!data) {
        *outside = true;
        const HeapScope scope = heap_pause();
        data = calloc(1, size ? size : 1);
        heap_leave(scope);
    }
    blob->number = ++blobs_made;
    blob->handle = &blob->handle;
    blob->type = type;
    blob->size = data ? size : 0;
    blob->data = data ? data : void_blob.data;
    blob->destroy = function;
    blob->maker = maker;
    blob->recipient = NULL;
    blob->holds = 1;
    return blob;
}

Blob* store_void(void) {
    return &void_blob;
}

Blob* store_hold(Blob* blob, uint64_t number) {
    if (!blob || blob == &void_blob || blob->number != number) {
        return &void_blob;
    }
    int64_t holds = blob->holds;
    do {
        if (holds < 0) {
            return &void_blob;
        }
    } while (!atomic_compare_exchange_weak(&blob->holds, &holds, holds + 1));
    if (blob->number != number) {
        store_drop(blob);
        return &void_blob;
    }
    return blob;
}

void store_drop(Blob* blob) {
    if (blob == &void_blob) {
        return;
    }
    table_pin(&blobs, &blob->item);
    if (--blob->holds != 0 || atomic_exchange(&blob->queued, true)) {
        table_unpin(&blobs, &blob->item);
        return;
    }
    queue_length++;
    Blob* top = queue;
    do {
        blob->next_queued = top;
    } while (!atomic_compare_exchange_weak(&queue, &top, blob));
}

Blob* store_of_handle(DraftBlob handle) {
    Blob* blob = table_find(&blobs, handle);
    return blob && handle == blob->handle ? blob : &void_blob;
}

void store_drain(void) {
    if (queue_length == 0) {
        return;
    }
    if (reaper.process != getpid()) {
        reap();
        return;
    }
    pthread_mutex_lock(&reaper.lock);
    const uint64_t ticket = ++reaper.asked;
    pthread_cond_broadcast(&reaper.changed);
    while (reaper.served < ticket) {
        pthread_cond_wait(&reaper.changed, &reaper.lock);
    }
    pthread_mutex_unlock(&reaper.lock);
}

void store_stop_polling(void) {
    polling = false;
}

void store_pin_code(const BlobClient* maker) {
    Blob* blob;
    DraftBlobDestroy pinned = NULL;
    for (uint32_t i = 0; (blob = table_at(&blobs, i)); i++) {
        const DraftBlobDestroy function = blob->destroy;
        Dl_info library;
        if (blob->maker == maker && blob->holds >= 0 && function && function != pinned &&
            dladdr((void*)function, &library)) {
            dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE);
            pinned = function;
        }
    }
}

static bool refuses_free(const void* address) {
    if (blobs.capacity == 0 || !address) {
        return false;
    }
    Blob* blob = destroying;
    if (address == void_blob.data || address == &void_blob.handle) {
        return true; /* The mistake was to use a released reference, and is on record. */
    }
    if (!pool_contains(address) && !table_find(&blobs, address) && !(blob && address == blob->data)) {
        return false;
    }
    report_blob(blob ? blob->maker : client_acting(NULL), FACT_FREED, blob ? blob : &void_blob, address);
    return true;
}

static void visit_payloads(void (*visit)(void* context, const void* start, size_t size), void* context) {
    Blob* blob;
    for (uint32_t i = 0; (blob = table_at(&blobs, i)); i++) {
        if (blob->number != 0 && store_hold(blob, blob->number) == blob) {
            visit(context, blob->data, blob->size);
            store_drop(blob);
        }
    }
}

const HeapBlobs store_for_heap = {refuses_free, visit_payloads};
