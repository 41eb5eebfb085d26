#!/bin/bash
# Runs `atomscope test` over every plugin of eleven Debian packages, one at a time, and prints the table
# of docs/field-test.md. The findings and the log are left in FOLDER.
#   field-test.sh FOLDER [OPTION OF atomscope test...]
set -euo pipefail
packages=(lv2-examples x42-plugins avldrums.lv2 mda-lv2 calf-plugins lsp-plugins-lv2
    zam-plugins dpf-plugins-lv2 ardour-lv2-plugins guitarix-lv2 dragonfly-reverb-lv2)
if (($# == 0)); then
    echo "usage: field-test.sh FOLDER [OPTION OF atomscope test...]" >&2
    exit 2
fi
if ! dpkg -s "${packages[@]}" jq lilv-utils >/dev/null 2>&1; then
    echo "field-test.sh needs: apt install ${packages[*]} jq lilv-utils" >&2
    exit 2
fi
atomscope=$(dirname "$(readlink -f "$0")")/../atomscope
mkdir -p "$1/lv2"
folder=$(readlink -f "$1")
shift

# A search path with these packages alone.
dpkg -L "${packages[@]}" | sed -n 's|/manifest.ttl$||p' | xargs -d '\n' ln -sf -t "$folder/lv2"
export LV2_PATH=$folder/lv2
mapfile -t plugins < <(lv2ls)

status=0
nice "$atomscope" test "${plugins[@]}" --format jsonl "$@" \
    >"$folder/findings.jsonl" 2>"$folder/log" || status=$?
if ((status > 1)); then
    echo "atomscope ended with status $status; see $folder/log" >&2
fi

echo "${#plugins[@]} plugins in $SECONDS s."
echo
echo "| Rule | Severity | Blame | Plugins | Findings |"
echo "|---|---|---|--:|--:|"
jq -rs 'group_by([.rule, .severity, .blame])[]
    | "| `\(.[0].rule)` | \(.[0].severity) | \(.[0].blame) | \(map(.plugin) | unique | length) | \(length) |"' \
    "$folder/findings.jsonl"
((status <= 1))
