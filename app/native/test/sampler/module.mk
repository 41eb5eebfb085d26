# A C++ sampler with a switch for each bug. Built at -O1, where most of the standard library is inlined.
SAMPLER_BUNDLE := $(TEST_OUT)/lv2/test-sampler.lv2
SAMPLER_SOURCES := $(wildcard $(TESTS)/sampler/*.cpp)
FIXTURES += $(addprefix $(SAMPLER_BUNDLE)/,sampler.so manifest.ttl buzz.wav)

$(OBJ)/sampler/%.o: $(TESTS)/sampler/%.cpp $(addprefix $(TESTS)/sampler/,sampler.h bugs.def)
	@mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) -O1 -fPIC -fvisibility=hidden -c -o $@ $<

$(SAMPLER_BUNDLE)/sampler.so: $(SAMPLER_SOURCES:$(TESTS)/%.cpp=$(OBJ)/%.o)
	@mkdir -p $(@D)
	$(CXX) -shared -o $@ $^

$(SAMPLER_BUNDLE)/manifest.ttl: $(addprefix $(TESTS)/sampler/,manifest.sh bugs.def)
	@mkdir -p $(@D)
	sh $^ >$@

# 4,096 frames of 16 bits, mono, at 48 kHz.
$(SAMPLER_BUNDLE)/buzz.wav:
	@mkdir -p $(@D)
	printf 'RIFF\044\040\0\0WAVEfmt \020\0\0\0\1\0\1\0\200\273\0\0\0\167\1\0\2\0\020\0data\0\040\0\0' >$@
	yes buzz | head -c 8192 >>$@
