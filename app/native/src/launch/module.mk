PRODUCTS += $(OUT)/atomscope-launch

$(OUT)/atomscope-launch: launch/main.c tap/folder.c tap/folder.h
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^)
