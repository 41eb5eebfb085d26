# The blob support by itself: plain, and under each sanitizer.
BLOB_STRESS_SOURCES := $(TESTS)/blob/stress.c $(wildcard blob/*.c)
BLOB_STRESS_plain :=
BLOB_STRESS_thread := -fsanitize=thread
BLOB_STRESS_address := -fsanitize=address,undefined -fno-sanitize-recover=all
FIXTURES += $(addprefix $(TEST_OUT)/blob-stress-,plain thread address)

$(TEST_OUT)/blob-stress-%: $(BLOB_STRESS_SOURCES) $(wildcard blob/*.h heap/heap.h core/*.h)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -O1 $(BLOB_STRESS_$*) -pthread -o $@ $(BLOB_STRESS_SOURCES) -ldl
