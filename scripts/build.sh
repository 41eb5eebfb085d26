#!/bin/bash
# Builds what the launcher runs, into .build/app. The launcher calls this, under a lock, when a source is newer.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
# shellcheck source=scripts/start.sh
source scripts/start.sh

install_packages "${build_packages[@]}" || echo "atomscope: going on without the missing packages" >&2
echo "atomscope: building; the first time takes a few minutes" >&2
touch .build/started
rm -rf app/dist/target/lib
mvn -B -q -Dstyle.color=never -Dmaven.test.skip=true -pl app/dist -am package

# A copy, so that a later Maven run does not change the files of a program that is running.
rm -rf .build/app
mkdir .build/app
cp -r app/dist/target/atomscope.jar app/dist/target/lib .build/app/
if [[ -d app/native/target/native ]]; then
    cp -r app/native/target/native .build/app/
fi
archive_classes "$PWD/.build/app" "${JAVA_HOME:+$JAVA_HOME/bin/}java"
mv .build/started .build/stamp
