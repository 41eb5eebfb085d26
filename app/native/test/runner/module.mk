FIXTURES += $(TEST_OUT)/lv2/hosted.lv2/hosted.so $(TEST_OUT)/lv2/hosted.lv2/manifest.ttl

$(TEST_OUT)/lv2/hosted.lv2/hosted.so: $(TESTS)/runner/hosted.c
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -Wno-deprecated-declarations -shared -fPIC -o $@ $<

$(TEST_OUT)/lv2/hosted.lv2/manifest.ttl: $(TESTS)/runner/manifest.ttl
	@mkdir -p $(@D)
	cp $< $@
