# A host that counts its own traffic, the plugin that it runs, and the tap's benchmark.
TAP_TESTS := $(TESTS)/tap
ECHO := $(TEST_OUT)/lv2/echo.lv2
COUNTING_HOST := $(TAP_TESTS)/host.c $(TAP_TESTS)/slot.c $(wildcard $(TAP_TESTS)/*.h)
FIXTURES += $(ECHO)/echo.so $(ECHO)/manifest.ttl $(TEST_OUT)/counting-host $(TEST_OUT)/tap-bench

$(ECHO)/echo.so: $(TAP_TESTS)/echo.c $(TAP_TESTS)/echo.h
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -fPIC -fvisibility=hidden -shared -o $@ $<

$(ECHO)/manifest.ttl: $(TAP_TESTS)/manifest.ttl
	@mkdir -p $(@D)
	cp $< $@

$(TEST_OUT)/counting-host: $(COUNTING_HOST)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -Wl,-z,now -o $@ $(filter %.c,$^) -pthread -ldl

$(TEST_OUT)/tap-bench: $(TAP_TESTS)/tap-bench.c $(TAP_TESTS)/slot.c $(TAP_TESTS)/slot.h
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) -pthread -ldl

# The same host, linked to a tap that was built with a sanitizer. The sanitizer's runtime starts up through the
# functions that we interpose, so those stay as they are.
SANITIZED := $(filter-out core/next.c tap/stubs.c,$(TAP_CORE)) $(wildcard blob/*.c)
SANITIZE_address := -fsanitize=address,undefined -fno-sanitize-recover=all
SANITIZE_thread := -fsanitize=thread -Wno-tsan

define SANITIZED_HOST
FIXTURES += $(TEST_OUT)/$(1)/counting-host

$(OBJ)/$(1)/%.o: %.c
	@mkdir -p $$(@D)
	$(CC) $(TAP_CFLAGS) -O1 -g1 $(SANITIZE_$(1)) -MMD -MP -c -o $$@ $$<

$(TEST_OUT)/$(1)/libatomscope-tap.so: $(SANITIZED:%.c=$(OBJ)/$(1)/%.o) \
		$(patsubst %.c,$(OBJ)/tap/%.o,$(filter-out $(SANITIZED),$(TAP_SOURCES)))
	@mkdir -p $$(@D)
	@$(CC) $(TAP_LDFLAGS) $(TAP_WRAPS) $(SANITIZE_$(1)) -Wl,-soname,libatomscope-tap.so -o $$@ $$^ -ldl

$(TEST_OUT)/$(1)/counting-host: $(COUNTING_HOST) $(TEST_OUT)/$(1)/libatomscope-tap.so
	$(CC) $(CFLAGS) -O1 $(SANITIZE_$(1)) -o $$@ $$(filter %.c %.so,$$^) -Wl,-rpath,'$$$$ORIGIN' -pthread -ldl

-include $(SANITIZED:%.c=$(OBJ)/$(1)/%.d)
endef

$(foreach sanitizer,address thread,$(eval $(call SANITIZED_HOST,$(sanitizer))))
