#!/bin/bash
# Takes the pictures of the manual from the real window, on a display of its own.
#   scripts/screenshots.sh [FOLDER]
# On a busy machine, PAUSE=6 gives the window more seconds to settle before each picture.
set -euo pipefail
cd "$(dirname "$0")/.."
out=${1:-docs/images}
pause=${PAUSE:-2}

if [[ -z ${ATOMSCOPE_OWN_DISPLAY-} ]]; then
    # shellcheck source=scripts/packages.sh
    source scripts/packages.sh
    install_packages xvfb xauth xdotool imagemagick openbox lv2-examples
    ./atomscope --version >&2
    ATOMSCOPE_OWN_DISPLAY=1 exec xvfb-run -a -s "-screen 0 1400x900x24" scripts/screenshots.sh "$out"
fi

scratch=$(mktemp -d)
window=
openbox &
manager=$!

close() {
    if [[ -n $window ]]; then
        kill "$window"
        wait "$window" || true
        window=
    fi
}
trap 'close; kill $manager; rm -rf "$scratch"' EXIT

# open TITLE ARG...: starts the window with no settings, and waits until that tab is painted.
open() {
    close
    XDG_CONFIG_HOME=$(mktemp -d -p "$scratch") ./atomscope "${@:2}" &
    window=$!
    id=$(timeout 120 xdotool search --sync --onlyvisible --name "$1" | tail -1)
    xdotool windowmove "$id" 0 0 windowsize "$id" 1280 800 windowactivate "$id" mousemove 1399 899
    sleep "$pause"
}

press() {
    xdotool key --delay $((150 * pause)) "$@"
}

click() {
    xdotool mousemove --window "$id" "$1" "$2" click 1 mousemove 1399 899
}

picture() {
    sleep "$pause"
    import -window "$id" png:- | convert - +dither -colors 255 -strip "PNG8:$out/$1.png"
}

mkdir -p "$out"

sampler=app/desktop/src/test/resources/org/atomscope/desktop/workbench
mkdir -p "$scratch/build/sampler.lv2"
cp "$sampler/sampler.c" "$scratch"
cp "$sampler/manifest.ttl" "$scratch/build/sampler.lv2"
build() {
    cc -g -shared -fPIC -o "$scratch/build/sampler.lv2/sampler.so" "$scratch/sampler.c"
}
build
open Sampler "$scratch/build"
for sample in kick snare; do
    click 300 149
    press ctrl+a
    xdotool type --delay 30 "/samples/$sample.wav"
    press Return
    sleep 1
done
sed -i 's|// free the old sample|Job job = {self->sample}; if (job.old) self->worker->schedule_work(self->worker->handle, sizeof job, \&job);|' \
    "$scratch/sampler.c"
build
sleep "$pause"
picture workbench

open "Leaky demo" demo
sleep 8
click 120 501
press ctrl+alt+w
sleep 4
picture objects
press ctrl+alt+w
sleep 1
click 90 281
picture window
press ctrl+shift+t ctrl+f
xdotool type --delay 50 'otype == patch:Set && patch:'
picture filter

./atomscope run http://lv2plug.in/plugins/eg-sampler -i resources/examples/inputs/notes.jsonl \
    -o "$scratch/sampler.atomscope"
open sampler "$scratch/sampler.atomscope"
press F4
picture finding

./atomscope run http://lv2plug.in/plugins/eg-fifths -i resources/examples/inputs/notes.jsonl \
    -o "$scratch/fifths.atomscope"
open fifths "$scratch/fifths.atomscope"
press ctrl+f
xdotool type --delay 50 'kind == event'
press Return Home ctrl+e Down Down Down Return ctrl+a
xdotool type --delay 50 D4
press Return
press F5
sleep 3
press F8
picture compare
