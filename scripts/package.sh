#!/bin/bash
# Builds a .deb and a relocatable .tar.gz, each with a Java runtime, into .build/packages.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
install_packages "${build_packages[@]}" fakeroot binutils
umask 022

version=$(./atomscope --version)
version=${version#atomscope }
if [[ ! -d .build/app/native ]]; then
    echo "atomscope: the C parts were not built, so the packages could not record" >&2
    exit 1
fi
jdk=${JAVA_HOME:-$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")")}
out=.build/packages
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
rm -rf "$out"
mkdir -p "$out" "$work/input/share"

cp -r .build/app/{atomscope.jar,lib,native} scripts/start.sh "$work/input/"
cp -r resources/desktop/* resources/include resources/examples docs README.md LICENSE "$work/input/share/"
"$jdk/bin/java" -cp .build/app/atomscope.jar org.atomscope.cli.ManPage man >"$work/input/share/atomscope.1"
"$jdk/bin/java" -cp .build/app/atomscope.jar org.atomscope.cli.ManPage bash >"$work/input/share/atomscope.bash"

# jpackage's own runtime would lack the java command and the archive of the JDK's classes.
"$jdk/bin/jlink" --output "$work/runtime" --no-header-files --no-man-pages --strip-java-debug-attributes \
    --add-modules java.base,java.desktop,java.logging,java.xml,jdk.charsets,jdk.net,jdk.unsupported
"$work/runtime/bin/java" -Xshare:dump >/dev/null

"$jdk/bin/jpackage" --type app-image --dest "$work" --name atomscope --app-version "$version" \
    --input "$work/input" --main-jar atomscope.jar --runtime-image "$work/runtime"
install -m 755 packaging/atomscope packaging/atomscope-setup "$work/atomscope/bin/"
chmod -R u+w,go+rX "$work/atomscope"
tar -C "$work" --owner=0 --group=0 -czf "$out/atomscope-$version-linux-$(uname -m).tar.gz" atomscope

# jpackage cannot see what JavaFX needs, whose libraries lie inside jars, nor what our programs link to.
"$jdk/bin/jpackage" --type deb --dest "$out" --name atomscope --app-version "$version" \
    --app-image "$work/atomscope" --resource-dir packaging/deb --license-file LICENSE \
    --description "Debugger for the messages of LV2 audio plugins" --vendor "The Atomscope authors" \
    --linux-app-category devel \
    --linux-package-deps "libgtk-3-0, libxtst6, libpangoft2-1.0-0, fonts-dejavu-core, liblilv-0-0, libdw1, libstdc++6"
printf '%s\n' "$PWD/$out"/*
