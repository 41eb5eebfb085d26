/* The features of the 2011 draft, which the tap adds in any host: uri-map, uri-unmap, the event feature and
   blob support. This part counts references and reports facts; docs/ownership.md says how they are judged. */
#ifndef ATOMSCOPE_BLOB_H
#define ATOMSCOPE_BLOB_H

#include <lv2/core/lv2.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* ---- Called by the tap ---- */

/* One plugin instance's features and references. */
typedef struct BlobClient BlobClient;

/* The most features that blob_add_features() adds. */
#define BLOB_FEATURE_COUNT 5

/* Call before instantiate(), with the tap's own instance and the number of its URI space. NULL when out of
   memory; every function below accepts that. */
BlobClient* blob_client_new(void* instance, uint32_t space);

/* Appends the features that the host lacks to a NULL-terminated array with room for them. Call it once
   urid:map and urid:unmap have been wrapped, since uri-map is built on those. */
void blob_add_features(BlobClient* client, const LV2_Feature** features);

/* What a draft port is connected to. */
typedef enum { BLOB_PORT_ATOM, BLOB_PORT_EVENTS } BlobPortLayout;

/* Audio thread, also while the tap sleeps, and only for instances with draft or event ports. In order:
   blob_run_begins(); blob_deliver() for each input, before it is copied (the tokens in it are replaced);
   run(); blob_take() for each output, after it is copied; blob_run_ends(). */
void blob_run_begins(BlobClient* client);
void blob_deliver(BlobClient* client, uint32_t port, BlobPortLayout layout, void* buffer);
/* `capacity` is what the plugin was allowed to use, as in a buffer entry. */
void blob_take(BlobClient* client, uint32_t port, BlobPortLayout layout, void* buffer, uint32_t capacity);
void blob_run_ends(BlobClient* client);

/* Around the plugin's cleanup(), before the heap is scanned. Both wait for pending destroy functions. The
   second also follows an instantiate() that failed. */
void blob_cleanup_begins(BlobClient* client);
void blob_cleanup_ends(BlobClient* client);

/* ---- Exported for the runner, which finds them with dlsym() ---- */

/* The bytes of a Reference, atom header included. In an event it starts at the type field. */
#define BLOB_REFERENCE_SIZE 12

/* Call before the first instance. From then on the event context's ID of a URI is 65536 minus its general
   ID, which must be below 32768. */
void atomscope_use_distinct_contexts(void);

/* The event context's ID for a general ID; 0 if there is none. */
uint32_t atomscope_event_id(uint32_t general_id);

/* Makes a blob of `size` bytes that starts with `given` bytes of `data`, and writes the host's Reference to
   it at `ref`. Copy those bytes into any input, as an atom or an event: each run() that finds them gets a
   Reference of its own. A Reference in a plugin's output can be copied on in the same way, until that
   plugin runs again. */
void atomscope_blob_new(void* ref, uint32_t type, size_t size, const void* data, size_t given);

/* Releases a Reference that atomscope_blob_new() wrote. */
void atomscope_blob_release(const void* ref);

/* Call after each cycle. Releases the References that lie in outputs, then waits until the destroy
   functions that are due have run on their own thread. Cheap when there is nothing to do. */
void atomscope_blob_collect(void);

#endif
