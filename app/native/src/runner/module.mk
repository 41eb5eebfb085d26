PRODUCTS += $(OUT)/atomscope-runner

$(OUT)/atomscope-runner: $(wildcard runner/*.c runner/*.h) blob/blob.h tap/tap.h
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -Wno-deprecated-declarations $(shell pkg-config --cflags lilv-0) -o $@ \
		$(filter %.c,$^) $(shell pkg-config --libs lilv-0) -pthread -ldl -lm \
		-Wl,--dynamic-list=runner/sanitizer.list
