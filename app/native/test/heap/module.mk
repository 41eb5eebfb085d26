# Plugins that use the heap, and a plain host in four builds: with glibc's allocator, with one of its own, with one
# from a library, and with ASan's. The plugins are not optimised, so that every call in their source is made.
HEAP_TESTS := $(TESTS)/heap
HEAP_BUNDLE := $(TEST_OUT)/lv2/heap.lv2
HEAP_CASES := $(HEAP_TESTS)/cases.c $(HEAP_TESTS)/guard-cases.c $(HEAP_TESTS)/cpp-cases.cpp
HEAP_PLUGIN_FLAGS := -O0 -fno-builtin -fPIC -fvisibility=hidden
HEAP_HOST = $(CC) $(CFLAGS) -o $@ $< $(1) $$(pkg-config --cflags --libs lilv-0) -pthread -ldl
FIXTURES += $(HEAP_BUNDLE)/heap.so $(HEAP_BUNDLE)/manifest.ttl \
	$(addprefix $(TEST_OUT)/plain-host,-glibc -own-malloc -library-malloc -asan) $(TEST_OUT)/many-host

$(HEAP_BUNDLE)/heap.so: $(HEAP_CASES) $(HEAP_TESTS)/scaffold.c $(HEAP_TESTS)/scaffold.h $(HEAP_BUNDLE)/libcache.so
	@mkdir -p $(@D) $(OBJ)
	$(CXX) $(CXXFLAGS) $(HEAP_PLUGIN_FLAGS) -fno-gnu-unique -c -o $(OBJ)/heap-cpp-cases.o $(filter %.cpp,$^)
	$(CC) $(CFLAGS) $(HEAP_PLUGIN_FLAGS) -Wno-use-after-free -shared -o $@ $(filter %.c,$^) \
		$(OBJ)/heap-cpp-cases.o -lstdc++ -pthread -L$(@D) -lcache -Wl,-rpath,'$$ORIGIN'

$(HEAP_BUNDLE)/libcache.so: $(HEAP_TESTS)/cache-library.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -fPIC -shared -o $@ $<

$(HEAP_BUNDLE)/manifest.ttl: $(HEAP_TESTS)/manifest.sh $(HEAP_CASES)
	@mkdir -p $(@D)
	sh $^ >$@

$(TEST_OUT)/libown-allocator.so: $(HEAP_TESTS)/own-allocator.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -fno-builtin -fPIC -shared -o $@ $<

$(TEST_OUT)/plain-host-glibc: $(HEAP_TESTS)/plain-host.c
	@mkdir -p $(@D)
	$(call HEAP_HOST)

$(TEST_OUT)/plain-host-own-malloc: $(HEAP_TESTS)/plain-host.c $(HEAP_TESTS)/own-allocator.c
	@mkdir -p $(@D)
	$(call HEAP_HOST,-fno-builtin $(HEAP_TESTS)/own-allocator.c)

$(TEST_OUT)/plain-host-library-malloc: $(HEAP_TESTS)/plain-host.c $(TEST_OUT)/libown-allocator.so
	$(call HEAP_HOST,-L$(TEST_OUT) -lown-allocator -Xlinker -rpath -Xlinker '$$ORIGIN')

$(TEST_OUT)/plain-host-asan: $(HEAP_TESTS)/plain-host.c
	@mkdir -p $(@D)
	$(call HEAP_HOST,-fsanitize=address)

$(TEST_OUT)/many-host: $(HEAP_TESTS)/many-host.c
	@mkdir -p $(@D)
	$(call HEAP_HOST)

# Code in which the compiler inlines much, for the names of frames.
FIXTURES += $(TEST_OUT)/libinlined.so

$(TEST_OUT)/libinlined.so: $(HEAP_TESTS)/inlined.cpp
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) -O1 -fPIC -shared -o $@ $<

# What the tap costs a host's own allocations, and its yardstick.
FIXTURES += $(TEST_OUT)/malloc-bench $(TEST_OUT)/libpass-through.so

$(TEST_OUT)/malloc-bench: $(HEAP_TESTS)/malloc-bench.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $<

$(TEST_OUT)/libpass-through.so: $(HEAP_TESTS)/pass-through.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -fPIC -shared -o $@ $< -ldl
