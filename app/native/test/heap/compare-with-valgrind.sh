#!/bin/bash
# Compares the bytes that Atomscope calls leaked with what valgrind calls definitely, indirectly or possibly
# lost under the plugin's own calls. Both watch the same plain host play 200 cycles of notes.
#   compare-with-valgrind.sh [PLUGIN_URI...]    with none, those in valgrind-plugins.txt
# ATOMSCOPE names another build than this checkout's.
# Prints a Markdown table. Exits with 1 if a figure differs, and with 2 if a run fails.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../../../.." && pwd)
host=$root/app/native/target/native-test/plain-host-glibc
atomscope=${ATOMSCOPE:-$root/atomscope}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    cat "$work/log" >&2
    echo "$1" >&2
    exit 2
}

# A loss counts if its stack passes through a plugin, but not through the loader: what a library's
# constructors make belongs to no instance. A record's leaked bytes include those lost indirectly through it,
# which have records of their own, so only the direct part of each is added.
valgrind_bytes() {
    valgrind --leak-check=full --show-leak-kinds=definite,indirect,possible --leak-check-heuristics=none \
        --undef-value-errors=no --keep-debuginfo=yes --num-callers=100 --xml=yes --xml-file="$work/report.xml" \
        --child-silent-after-fork=yes "$host" "$1" >"$work/log" 2>&1 || fail "$1 failed under valgrind"
    awk '
        /<error>/ { bytes = plugin = loader = 0 }
        /<text>.* lost in loss record/ {
            text = $0
            sub(/.*<text>/, "", text)
            sub(/^[0-9,]+ \(/, "", text)
            gsub(/,/, "", text)
            bytes = text + 0
        }
        /<obj>/ && !/\/(vgpreload|plain-host|lib(c|lilv|serd|sord|sratom|zix)[-.])[^\/]*<\/obj>/ { plugin = 1 }
        /<obj>.*\/ld-linux/ || /<fn>lv2_(lib_)?descriptor</ { loader = 1 }
        /<\/error>/ && plugin && !loader { total += bytes }
        END { printf "%d\n", total }' "$work/report.xml"
}

atomscope_bytes() {
    "$atomscope" record -o "$work/run.atomscope" -- "$host" "$1" >"$work/log" 2>&1 ||
        fail "$1 failed under atomscope record"
    "$atomscope" check "$work/run.atomscope" --format jsonl >"$work/findings" 2>"$work/log" ||
        [ $? = 1 ] || fail "the capture of $1 cannot be checked"
    rm "$work/run.atomscope"
    sed -En '/"rule":"(heap|reference)-leaked"/s/.*"bytes":([0-9]+).*/\1/p' "$work/findings" |
        awk '{ total += $1 } END { printf "%d\n", total }'
}

if [ $# = 0 ]; then
    mapfile -t plugins < <(grep -v '^#' "$here/valgrind-plugins.txt")
else
    plugins=("$@")
fi
[ -x "$host" ] || make -s -C "$root/app/native/src" tests

status=0
echo '| Plugin | valgrind | Atomscope | Difference |'
echo '|---|--:|--:|--:|'
for plugin in "${plugins[@]}"; do
    theirs=$(valgrind_bytes "$plugin")
    ours=$(atomscope_bytes "$plugin")
    echo "| $plugin | $theirs | $ours | $((ours - theirs)) |"
    [ "$ours" = "$theirs" ] || status=1
done
exit $status
