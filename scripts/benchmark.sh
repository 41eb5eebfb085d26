#!/bin/bash
# Runs benchmarks beside their peers and prints the ratios. With no argument, all of them: about twenty minutes.
#   scripts/benchmark.sh [tap] [malloc] [read] [start] [scale] [leaks] [test] [window] [workbench]
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
install_packages "${build_packages[@]}" libsratom-dev lv2-examples heaptrack xvfb xauth

./atomscope --version >&2
mvn -B -q -Dmaven.test.skip=true -pl app/bench -am compile >&2
make -s -C app/native/src tests
read -ra sratom <<<"$(pkg-config --cflags --libs sratom-0)"
cc -O2 -Wall -Wextra -Werror -o app/bench/target/peers app/bench/src/main/c/peers.c "${sratom[@]}"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
(($#)) || set -- tap malloc read start scale leaks test window workbench
"${JAVA_HOME:+$JAVA_HOME/bin/}java" "-Datomscope.native=$PWD/.build/app/native" -cp app/bench/target/classes:.build/app/atomscope.jar \
    org.atomscope.bench.Benchmarks "$PWD" "$scratch" "$@"
