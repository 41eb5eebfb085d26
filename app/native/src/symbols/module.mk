# Gives names to raw stacks, in a process of its own. The C++ runtime has the demangler.
PRODUCTS += $(OUT)/atomscope-symbols

$(OUT)/atomscope-symbols: symbols/main.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $< $$(pkg-config --cflags --libs libdw) -lstdc++
