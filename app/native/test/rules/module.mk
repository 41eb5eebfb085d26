# A plugin or a host's habit for each traffic rule, with a twin that nearly breaks it.
RULES_BUNDLE := $(TEST_OUT)/rules/rules.lv2
FIXTURES += $(RULES_BUNDLE)/manifest.ttl

$(RULES_BUNDLE)/rules.so: $(addprefix $(TESTS)/rules/,plugin.c messages.c ui.c plugin.h)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -fPIC -shared -o $@ $(filter %.c,$^)

$(TEST_OUT)/rules/host: $(addprefix $(TESTS)/rules/,host.c plugin.h)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $< -ldl

$(RULES_BUNDLE)/manifest.ttl: $(TESTS)/rules/manifest.sh $(TEST_OUT)/rules/host $(RULES_BUNDLE)/rules.so
	$(TEST_OUT)/rules/host $(RULES_BUNDLE)/ list | sh $< >$@
