# libsratom as a program, to compare our Turtle with.
FIXTURES += $(TEST_OUT)/sratom-peer

$(TEST_OUT)/sratom-peer: $(TESTS)/sratom/peer.c
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $< $$(pkg-config --cflags --libs sratom-0 sord-0 serd-0)
