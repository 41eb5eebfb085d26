# The example plugins, in one bundle. They are not optimised, so that their stacks read like their sources.
EXAMPLES := $(OUT)/lv2/atomscope-examples.lv2
EXAMPLE_SOURCES := $(wildcard $(RESOURCES)/examples/*.c)
PRODUCTS += $(EXAMPLES)/examples.so $(EXAMPLES)/manifest.ttl

$(EXAMPLES)/examples.so: $(EXAMPLE_SOURCES) $(wildcard $(RESOURCES)/examples/*.h $(RESOURCES)/include/*/*.h)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -O0 -fPIC -fvisibility=hidden -shared -o $@ $(EXAMPLE_SOURCES)

$(EXAMPLES)/manifest.ttl: $(RESOURCES)/examples/manifest.ttl
	mkdir -p $(@D)
	cp $< $@
