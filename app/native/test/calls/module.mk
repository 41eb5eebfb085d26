# Plugins that leave their calls in odd ways, and a host of one thread that makes mistakes on request.
CALLS_BUNDLE := $(TEST_OUT)/lv2/calls.lv2
CALLS_CXXFLAGS := $(CXXFLAGS) -O1 -pthread
FIXTURES += $(CALLS_BUNDLE)/calls.so $(CALLS_BUNDLE)/manifest.ttl $(TEST_OUT)/calls/host

# GCC's unique symbols would keep the library from being unloaded.
$(CALLS_BUNDLE)/calls.so: $(addprefix $(TESTS)/calls/,plugins.cpp calls.h)
	@mkdir -p $(@D)
	$(CXX) $(CALLS_CXXFLAGS) -fPIC -fvisibility=hidden -shared -o $@ $< -ldl

$(CALLS_BUNDLE)/manifest.ttl: $(addprefix $(TESTS)/calls/,manifest.sh plugins.cpp)
	@mkdir -p $(@D)
	sh $^ >$@

$(TEST_OUT)/calls/host: $(addprefix $(TESTS)/calls/,host.cpp calls.h)
	@mkdir -p $(@D)
	$(CXX) $(CALLS_CXXFLAGS) -o $@ $< -ldl
