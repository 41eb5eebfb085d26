# Mistakes from public bug reports. Built at -O1, as an author's debug build might be.
CASES_BUNDLE := $(TEST_OUT)/lv2/cases.lv2
CASES_CFLAGS := $(CFLAGS) -O1 -Wno-unused-parameter -pthread
FIXTURES += $(CASES_BUNDLE)/cases.so $(CASES_BUNDLE)/manifest.ttl $(TEST_OUT)/cases-host

$(CASES_BUNDLE)/cases.so: $(addprefix $(TESTS)/cases/,plugins.c cases.h)
	@mkdir -p $(@D)
	$(CC) $(CASES_CFLAGS) -fPIC -shared -o $@ $< -lm

$(CASES_BUNDLE)/manifest.ttl: $(addprefix $(TESTS)/cases/,manifest.sh plugins.c)
	@mkdir -p $(@D)
	sh $^ >$@

$(TEST_OUT)/cases-host: $(addprefix $(TESTS)/cases/,host.c cases.h)
	@mkdir -p $(@D)
	$(CC) $(CASES_CFLAGS) -o $@ $< $$(pkg-config --cflags --libs lilv-0)
