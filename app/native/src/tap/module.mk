PRODUCTS += $(OUT)/libatomscope-tap.so

# The layers, lowest first: core, heap, blob, tap. The probe interposes nothing, and has the first and last.
TAP_CORE := $(wildcard core/*.c tap/*.c)
TAP_SOURCES := $(TAP_CORE) $(wildcard tap/preload/*.c heap/*.c blob/*.c)
TAP_CFLAGS := $(CFLAGS) -fPIC -fvisibility=hidden -fno-plt -pthread
# scope_enter() marks the function that it is in, which GCC must not split in two.
TAP_CFLAGS += $(if $(findstring clang,$(shell $(CC) --version)),,-fno-reorder-blocks-and-partition)
TAP_LDFLAGS := -shared -pthread -static-libgcc -Wl,-z,now,-z,nodelete,-z,defs
# The tap's own calls go past its stand-ins for blocking functions.
TAP_WRAPS := $(shell sed -n 's/^BLOCKING(\([a-z0-9_]*\),.*)/-Wl,--wrap=\1/p' heap/blocking.def)

$(OBJ)/tap/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(TAP_CFLAGS) -MMD -MP -c -o $@ $<

$(OUT)/libatomscope-tap.so: $(TAP_SOURCES:%.c=$(OBJ)/tap/%.o)
	@mkdir -p $(@D)
	@$(CC) $(TAP_LDFLAGS) $(TAP_WRAPS) -o $@ $^ -ldl

-include $(TAP_SOURCES:%.c=$(OBJ)/tap/%.d)
