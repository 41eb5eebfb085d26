#!/bin/bash
# Takes the pictures of docs/tour.md and the README from the real window, on a display of its own, by keyboard alone.
#   scripts/screenshots.sh [FOLDER]
# On a busy machine, PAUSE=6 gives the window more seconds to settle before each picture.
set -euo pipefail
cd "$(dirname "$0")/.."
out=${1:-docs/images}
pause=${PAUSE:-2}

if [[ -z ${ATOMSCOPE_OWN_DISPLAY-} ]]; then
    # shellcheck source=scripts/packages.sh
    source scripts/packages.sh
    install_packages xvfb xauth xdotool imagemagick lv2-examples
    ./atomscope --version >&2
    ATOMSCOPE_OWN_DISPLAY=1 exec xvfb-run -a -s "-screen 0 1280x800x24" scripts/screenshots.sh "$out"
fi

scratch=$(mktemp -d)
window=

close() {
    if [[ -n $window ]]; then
        kill "$window"
        wait "$window" || true
        window=
    fi
}
trap 'close; rm -rf "$scratch"' EXIT

# open TITLE ARG...: starts the window with no settings, and waits until that tab is painted.
open() {
    close
    XDG_CONFIG_HOME=$(mktemp -d -p "$scratch") ./atomscope "${@:2}" &
    window=$!
    local id
    id=$(timeout 120 xdotool search --sync --onlyvisible --name "$1" | tail -1)
    for _ in {1..100}; do
        (($(import -window root -format %k info:) < 100)) || break
        sleep 1
    done
    xdotool windowfocus "$id" mousemove 1279 799
    sleep "$pause"
}

press() {
    xdotool key --delay $((150 * pause)) "$@"
}

picture() {
    sleep "$pause"
    import -window root png:- | convert - +dither -colors 255 -strip "PNG8:$out/$1.png"
}

mkdir -p "$out"

open "Leaky demo" demo
sleep 10
press ctrl+shift+w ctrl+5 ctrl+shift+2 ctrl+l
picture window
press ctrl+1 ctrl+shift+1 ctrl+shift+t ctrl+f
xdotool type --delay 50 'otype == patch:Set && patch:'
picture filter
press Escape
xdotool key ctrl+a type --delay 50 'otype == patch:Set'
press Return ctrl+shift+t Right Right
picture objects

./atomscope run http://lv2plug.in/plugins/eg-sampler -i resources/examples/inputs/notes.jsonl \
    -o "$scratch/sampler.atomscope"
open sampler "$scratch/sampler.atomscope"
press ctrl+shift+w ctrl+l
picture finding

./atomscope run http://lv2plug.in/plugins/eg-fifths -i resources/examples/inputs/notes.jsonl \
    -o "$scratch/fifths.atomscope"
open fifths "$scratch/fifths.atomscope"
press ctrl+f
xdotool type --delay 50 'kind == event'
press Return Home ctrl+e Down Down Down Return ctrl+a
xdotool type --delay 50 D4
press Return
picture edit
press F5
sleep 3
press F8
picture compare
