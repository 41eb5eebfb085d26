# Plugins and a host that make references by the million.
LOAD_BUNDLE := $(TEST_OUT)/lv2/load.lv2
FIXTURES += $(LOAD_BUNDLE)/load.so $(LOAD_BUNDLE)/manifest.ttl $(TEST_OUT)/load-host

$(LOAD_BUNDLE)/load.so: $(addprefix $(TESTS)/load/,plugins.c load.h)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -fPIC -fvisibility=hidden -shared -o $@ $<

$(LOAD_BUNDLE)/manifest.ttl: $(TESTS)/load/manifest.ttl
	@mkdir -p $(@D)
	cp $< $@

$(TEST_OUT)/load-host: $(addprefix $(TESTS)/load/,host.c load.h)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $< -ldl
