#!/bin/sh
# Describes the plugins that the given source lists.
cat <<END
@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix doap: <http://usefulinc.com/ns/doap#> .
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix midi: <http://lv2plug.in/ns/ext/midi#> .

_:in a lv2:InputPort, atom:AtomPort ; lv2:index 0 ; lv2:symbol "in" ; lv2:name "In" ;
    atom:bufferType atom:Sequence ; atom:supports midi:MidiEvent, <urn:calls:Described> .
_:out a lv2:OutputPort, atom:AtomPort ; lv2:index 1 ; lv2:symbol "out" ; lv2:name "Out" ;
    atom:bufferType atom:Sequence ; atom:supports midi:MidiEvent .
_:gain a lv2:InputPort, lv2:ControlPort ; lv2:index 2 ; lv2:symbol "gain" ; lv2:name "Gain" ; lv2:default 1 .
_:dry a lv2:InputPort, lv2:AudioPort ; lv2:index 3 ; lv2:symbol "dry" ; lv2:name "Dry" .
_:wet a lv2:OutputPort, lv2:AudioPort ; lv2:index 4 ; lv2:symbol "wet" ; lv2:name "Wet" .
_:meter a lv2:OutputPort, lv2:ControlPort ; lv2:index 5 ; lv2:symbol "meter" ; lv2:name "Meter" ;
    lv2:portProperty lv2:connectionOptional .
END
sed -n 's/^ *PLUGIN("\([a-z-]*\)").*/\1/p' "$1" | while read -r name; do
    echo "<urn:calls:$name> a lv2:Plugin ; doap:name \"$name\" ; lv2:binary <calls.so> ;"
    echo "    lv2:port _:in, _:out, _:gain, _:dry, _:wet, _:meter ."
done
