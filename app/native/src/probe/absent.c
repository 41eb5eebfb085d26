// The parts of the tap that a plugin cannot have, since they must be loaded ahead of the C library or serve
// other plugins: the heap tracker, the draft's features and the crash handler.
#include "heap/libraries.h"
#include "heap/stack.h"
#include "heap/threads.h"
#include "tap/fault.h"
#include "tap/keeper.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

const bool tap_is_probe = true;

void fault_watch_signals(void) {}

bool heap_available(void) {
    return false;
}

HeapOwner* heap_open(TapInstance* instance, const void* plugin_code, const void* host_code, HeapMode mode) {
    return NULL;
}

Location libraries_locate(const void* address) {
    return (Location){0};
}

bool libraries_is_host(uint32_t library) {
    return true;
}

uint32_t stack_capture(void) {
    return 0;
}

uint32_t stack_publish(uint32_t stack) {
    return 0;
}

uint32_t stack_publish_crash(void) {
    return 0;
}

void threads_explain_crash(void) {}
void heap_close(HeapOwner* owner) {}
void heap_flush_tally(void) {}
void heap_inspect(HeapOwner* carrier, HeapVia via, uint64_t which, const void* bytes, size_t size) {}
void heap_adopt(char* string) {}

BlobClient* blob_client_new(void* instance, uint32_t space) {
    return NULL;
}

uint32_t atomscope_event_id(uint32_t general_id) {
    return 0;
}

void blob_add_features(BlobClient* client, const LV2_Feature** features) {}
void blob_run_begins(BlobClient* client) {}
void blob_deliver(BlobClient* client, uint32_t port, BlobPortLayout layout, void* buffer) {}
void blob_take(BlobClient* client, uint32_t port, BlobPortLayout layout, void* buffer, uint32_t capacity) {}
void blob_run_ends(BlobClient* client) {}
void blob_cleanup_begins(BlobClient* client) {}
void blob_cleanup_ends(BlobClient* client) {}
