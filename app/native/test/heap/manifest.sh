#!/bin/sh
# Prints the manifest for the cases that the given sources name.
cat <<'TURTLE'
@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix state: <http://lv2plug.in/ns/ext/state#> .
@prefix work: <http://lv2plug.in/ns/ext/worker#> .
@prefix : <urn:atomscope:test:heap:> .
:in a lv2:InputPort , atom:AtomPort ; lv2:index 0 ; lv2:symbol "in" ; lv2:name "In" ;
    atom:bufferType atom:Sequence ; atom:supports <http://lv2plug.in/ns/ext/midi#MidiEvent> , :Pointer .
:out a lv2:OutputPort , atom:AtomPort ; lv2:index 1 ; lv2:symbol "out" ; lv2:name "Out" ;
    atom:bufferType atom:Sequence ; atom:supports :Pointer .
:allocates-on-note-hard-rt lv2:optionalFeature lv2:hardRTCapable .
:frees-path state:state [ :unused 1 ] ; lv2:optionalFeature state:loadDefaultState .
:forgets-path state:state [ :unused 1 ] ; lv2:optionalFeature state:loadDefaultState .
TURTLE
sed -n 's/.*\(^ *{\|plan(\)"\([a-z-]*\)".*/\2/p' "$@" | while read -r name; do
    echo ":$name a lv2:Plugin ; <http://usefulinc.com/ns/doap#name> \"$name\" ; lv2:binary <heap.so> ;"
    echo "    lv2:port :in , :out ; lv2:extensionData work:interface , state:interface ;"
    echo "    lv2:requiredFeature <http://lv2plug.in/ns/ext/urid#map> , work:schedule ."
done
