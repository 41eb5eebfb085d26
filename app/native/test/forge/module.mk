FIXTURES += $(TEST_OUT)/forge

$(TEST_OUT)/forge: $(TESTS)/forge/forge.c
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $<
