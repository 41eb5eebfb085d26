#!/bin/bash
# Installs what is missing, then runs the linters, the type checker and every test. Needs no display or sound card.
# Arguments go to Maven: ./test.sh -Dtest=UriMapTest
set -euo pipefail
cd "$(dirname "$0")"
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
install_packages "${test_packages[@]}"

sources() {
    find . \( -name target -o -name .build -o -name .git \) -prune -o -type f \( "$@" \) -print0
}
sources -name '*.c' -o -name '*.h' -o -name '*.cpp' | xargs -0 clang-format --dry-run --Werror
sources -name '*.sh' -o -name atomscope -o -path './packaging/*' -o -path ./.ci/run | xargs -0 shellcheck -x
# Tests use the default compiler, so this shows that clang builds the C parts too.
make -s -j"$(nproc)" -C app/native/src CC=clang OUT=../target/clang OBJ=../target/clang-obj all
exec mvn -B --no-transfer-progress -Plint verify "$@"
