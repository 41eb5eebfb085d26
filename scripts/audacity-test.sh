#!/bin/bash
# Has Audacity scan the installed plugins and apply eg-amp to a tone, once plainly and once under `atomscope record`, and compares the two
# exports. Audacity's unmap() crashes, so this shows that the tap does not depend on it.
set -euo pipefail
cd "$(dirname "$0")/.."
if [[ -z ${ATOMSCOPE_OWN_DISPLAY-} ]]; then
    # shellcheck source=scripts/packages.sh
    source scripts/packages.sh
    install_packages audacity lv2-examples xvfb xauth xdotool openbox
    ./atomscope --version >&2
    ATOMSCOPE_OWN_DISPLAY=1 exec xvfb-run -a scripts/audacity-test.sh
fi

openbox &
manager=$!
scratch=$(mktemp -d)
trap 'kill $manager; rm -rf "$scratch"' EXIT
module=$(dpkg -L audacity | grep mod-script-pipe.so)
pipe=/tmp/audacity_script_pipe

# start HOME NAME [record]: returns once the window is open. A scan takes in all of /usr/lib/lv2.
start() {
    local command=(audacity)
    (($# == 2)) || command=(./atomscope record -o "$scratch/$2.atomscope" -- audacity)
    HOME=$1 XDG_CONFIG_HOME=$1/.config timeout 600 "${command[@]}" >"$1/log" 2>&1 &
    audacity=$!
    timeout 500 xdotool search --sync --onlyvisible --name '^Audacity$' >/dev/null
    sleep 3
}

# With no project left to recover, the next start asks nothing.
stop() {
    kill "$audacity"
    wait "$audacity" || true
    rm -rf "${1:?}"/temp/*
}

# apply NAME [record]: leaves the export in NAME.wav.
apply() {
    local home=$scratch/$1 line
    mkdir -p "$home/.config/audacity" "$home/temp"
    cat >"$home/.config/audacity/audacity.cfg" <<END
PrefsVersion=1.1.1r1
[Version]
Major=3
Minor=2
Micro=4
[Directories]
TempDir=$home/temp
[GUI]
ShowSplashScreen=0
[Update]
UpdateNoticeShown=1
DefaultUpdatesChecking=0
[Quality]
HQDitherAlgorithmChoice=None
[Module]
mod-script-pipe=1
[ModulePath]
mod-script-pipe=$module
[ModuleDateTime]
mod-script-pipe=$(date -r "$module" +%FT%T)
END
    # The processes that scan would take the pipes over, so the scan gets a start of its own.
    start "$home" "$1-scan" "${@:2}"
    stop "$home"
    start "$home" "$1" "${@:2}"
    exec 3>"$pipe.to.$UID" 4<"$pipe.from.$UID"
    for command in NewMonoTrack: "Select: Start=0 End=1" Tone: "SimpleAmplifier: gain=-6" \
        "Export2: Filename=$scratch/$1.wav"; do
        echo "$command" >&3
        while read -r -t 60 line <&4 && [[ $line != "BatchCommand finished"* ]]; do :; done
        [[ $line == *OK ]] || { echo "$1: $command failed" >&2 && return 1; }
    done
    exec 3>&- 4<&-
    stop "$home"
}

apply plain
apply tapped record
cmp "$scratch/plain.wav" "$scratch/tapped.wav"
for run in plain tapped; do
    echo "$run: $(grep -c '^Enabled=1' "$scratch/$run/.config/audacity/pluginregistry.cfg") effects are enabled"
done
./atomscope check "$scratch/tapped.atomscope" --blame host || true
echo "Audacity gave the same audio with the tap."
