#!/bin/bash
# Records Debian's plugins with message ports in jalv and in Ardour, replays each capture, and prints a line for each:
# whether the plugin's findings came back, and whether the messages are the same. The captures are left in FOLDER.
#   replay-test.sh FOLDER [PLUGIN...]
set -uo pipefail
if (($# == 0)); then
    echo "usage: replay-test.sh FOLDER [PLUGIN...]" >&2
    exit 2
fi
root=$(dirname "$(readlink -f "$0")")/..
atomscope=$root/atomscope
mkdir -p "$1"
folder=$(readlink -f "$1")
shift
# shellcheck source=scripts/packages.sh
source "$root/scripts/packages.sh"
install_packages jalv jackd2 ardour jq lilv-utils lv2-examples x42-plugins mda-lv2 calf-plugins lsp-plugins-lv2

if (($# == 0)); then
    x42=http://gareus.org/oss/lv2
    set -- http://lv2plug.in/plugins/eg-{fifths,metro,midigate,params,sampler,scope#Mono} \
        "$x42"/midifilter#{cctonote,channelfilter,chokefilter,enforcescale,keysplit,mapcc,midichord,mididelay} \
        "$x42"/midifilter#{mididup,midistrum,miditranspose,monolegato,notetocc,ntapdelay,quantize,randvelocity} \
        "$x42"/{fil4#mono,fat1,stepseq#s8n8,midimap,tuna#one} \
        http://drobilla.net/plugins/mda/{DX10,EPiano,JX10} http://calf.sourceforge.net/plugins/{Monosynth,Organ} \
        http://lsp-plug.in/plugins/lv2/{comp_delay_mono,sampler_mono}
fi

export JACK_DEFAULT_SERVER=replay-test-$$ JACK_NO_AUDIO_RESERVATION=1 JACK_NO_START_SERVER=1
jackd -r -S -n "$JACK_DEFAULT_SERVER" -d dummy -r 48000 -p 256 >/dev/null 2>&1 &
server=$!
jack_wait -w -t 10 >/dev/null 2>&1
jack_midiseq notes 9600 0 60 2400 4800 63 2400 >/dev/null 2>&1 &
notes=$!
trap 'kill $notes; wait $notes; kill $server; wait $server' EXIT

cat >"$folder/roll.lua" <<'END'
AudioEngine:set_backend("None (Dummy)", "", "")
local session = create_session(arg[2], "test", 48000)
local track = session:new_audio_track(1, 1, nil, 1, "", ARDOUR.PresentationInfo.max_order,
  ARDOUR.TrackMode.Normal, true):front()
track:set_strict_io(false)
track:add_processor_by_index(ARDOUR.LuaAPI.new_plugin(session, arg[1], ARDOUR.PluginType.LV2, ""), 0, nil, true)
session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
sleep(1)
close_session()
quit()
END

# Each of these records the plugin $1 into the capture $2.
record_in_jalv() {
    "$atomscope" record --audio -o "$2" -- jalv -i -n plugin "$1" &
    local recorder=$! port
    sleep 2
    port=$(jack_lsp -p -t plugin | paste - - - | awk '/input.*midi/ { print $1; exit }')
    [[ -z $port ]] || jack_connect notes:out "$port"
    sleep 1
    kill -TERM "$recorder"
    wait "$recorder"
}

record_in_ardour() {
    local home programs=(/usr/bin/ardour*-lua)
    home=$(mktemp -d -p "$folder")
    HOME=$home "$atomscope" record --audio -o "$2" -- "${programs[0]}" "$folder/roll.lua" "$1" "$home/session"
    rm -rf "$home"
}

findings() {
    "$atomscope" check "$1" --format jsonl |
        jq -r 'select(.blame == "plugin" and .severity != "note") | .rule' | sort -u | paste -sd ' '
}

status=0
for plugin in "$@"; do
    # Hosts read every plugin that they can find, so each gets only this one's bundle and the specifications.
    rm -rf "$folder/lv2"
    mkdir "$folder/lv2"
    bundle=$(lv2info "$plugin" | sed -n 's|^\s*Bundle:\s*file://||p' | head -1)
    ln -s "${bundle%/}" /usr/lib/lv2/{core,atom}.lv2 "$folder/lv2"
    for host in jalv ardour; do
        capture=$folder/${plugin##*/}-$host.atomscope
        replay=${capture%.*}-replay.atomscope
        {
            case $host in
            jalv) LV2_PATH=$folder/lv2 record_in_jalv "$plugin" "$capture" ;;
            ardour) LV2_PATH=$folder/lv2 record_in_ardour "$plugin" "$capture" ;;
            esac
            LV2_PATH=$folder/lv2 "$atomscope" replay "$capture" -o "$replay"
        } >"${capture%.*}.log" 2>&1
        before=$(findings "$capture")
        after=$(findings "$replay")
        verdict="the same findings (${before:-none})"
        if [[ ! -f $replay ]]; then
            verdict="NOT REPLAYED"
            status=1
        elif [[ $before != "$after" ]]; then
            verdict="OTHER FINDINGS (${before:-none}, then ${after:-none})"
            status=1
        fi
        messages="the same messages"
        "$atomscope" diff "$capture" "$replay" >>"${capture%.*}.log" 2>&1 || messages="OTHER MESSAGES"
        echo "$plugin in $host: $verdict, $messages"
    done
done
exit $status
