# Builds the C parts. Each folder's module.mk adds its files to PRODUCTS (shipped) or FIXTURES (tests only).
# Paths are relative, so a checkout may lie in a folder with spaces in its name.
RESOURCES := ../../../resources
TESTS := ../test
OUT := ../target/native
TEST_OUT := ../target/native-test
OBJ := ../target/native-obj

WARNINGS := -Wall -Wextra -Werror
CFLAGS := -std=gnu11 -D_GNU_SOURCE -O2 -g $(WARNINGS) -I. -I$(RESOURCES)/include
CXXFLAGS := -std=gnu++17 -O2 -g $(WARNINGS) -I. -I$(RESOURCES)/include

PRODUCTS :=
FIXTURES :=
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

include $(wildcard */module.mk $(RESOURCES)/*/module.mk $(TESTS)/*/module.mk)

.PHONY: all tests
all: $(PRODUCTS)
tests: all $(FIXTURES)
