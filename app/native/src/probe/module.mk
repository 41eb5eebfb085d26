PROBE := $(OUT)/probe/atomscope-probe.lv2
PRODUCTS += $(PROBE)/probe.so $(PROBE)/manifest.ttl $(PROBE)/probe.ttl

# The modules are read in alphabetical order, so the tap's variables can be used in recipes only.
$(PROBE)/probe.so: $(patsubst %.c,$(OBJ)/tap/%.o,$(wildcard probe/*.c core/*.c tap/*.c))
	@mkdir -p $(@D)
	$(CC) $(TAP_LDFLAGS) -o $@ $^ -ldl

$(PROBE)/%.ttl: probe/%.ttl
	@mkdir -p $(@D)
	cp $< $@

-include $(wildcard $(OBJ)/tap/probe/*.d)
