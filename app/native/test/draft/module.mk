# Plugins of the 2011 draft, on the scaffold of the examples.
DRAFT_FIXTURES := $(TEST_OUT)/lv2/draft.lv2
DRAFT_SOURCES := $(wildcard $(TESTS)/draft/*.c) $(RESOURCES)/examples/example.c
FIXTURES += $(DRAFT_FIXTURES)/draft.so $(DRAFT_FIXTURES)/manifest.ttl

$(DRAFT_FIXTURES)/draft.so: $(DRAFT_SOURCES) $(wildcard $(RESOURCES)/examples/*.h $(RESOURCES)/include/*/*.h)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -I$(RESOURCES)/examples -fPIC -fvisibility=hidden -shared -o $@ $(DRAFT_SOURCES)

$(DRAFT_FIXTURES)/manifest.ttl: $(TESTS)/draft/manifest.ttl
	mkdir -p $(@D)
	cp $< $@
