#!/bin/sh
# Maven's way into the Makefile. Where the C parts cannot be built it says so and succeeds,
# which leaves a viewer that opens files but cannot record.
set -eu
if [ "$(uname -s)" = Linux ] && command -v make >/dev/null && command -v "${CC:-cc}" >/dev/null &&
    pkg-config --exists lv2 lilv-0 libdw 2>/dev/null; then
    exec make -s -j"$(nproc)" -C "$(dirname "$0")/src" "$@"
fi
echo "Building a viewer only: recording needs Linux, make, a C compiler, and the lv2, lilv and libdw headers." >&2
