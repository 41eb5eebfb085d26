#!/bin/sh
# Describes the plugins that the given source lists, and their twins.
cat <<END
@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix doap: <http://usefulinc.com/ns/doap#> .
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix midi: <http://lv2plug.in/ns/ext/midi#> .
@prefix patch: <http://lv2plug.in/ns/ext/patch#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix state: <http://lv2plug.in/ns/ext/state#> .
@prefix time: <http://lv2plug.in/ns/ext/time#> .
@prefix urid: <http://lv2plug.in/ns/ext/urid#> .
@prefix work: <http://lv2plug.in/ns/ext/worker#> .

<urn:case:level> a lv2:Parameter ; rdfs:label "Level" ; rdfs:range atom:Int ; lv2:minimum 0 ; lv2:maximum 100 ; lv2:default 20 .
<urn:case:file> a lv2:Parameter ; rdfs:label "File" ; rdfs:range atom:Path .

_:in a lv2:InputPort, atom:AtomPort ; lv2:index 0 ; lv2:symbol "in" ; lv2:name "In" ; lv2:designation lv2:control ;
    atom:bufferType atom:Sequence ; atom:supports midi:MidiEvent, patch:Message, time:Position .
_:out a lv2:OutputPort, atom:AtomPort ; lv2:index 1 ; lv2:symbol "out" ; lv2:name "Out" ; lv2:designation lv2:control ;
    atom:bufferType atom:Sequence ; atom:supports midi:MidiEvent, patch:Message .
_:shift a lv2:InputPort, lv2:ControlPort ; lv2:index 2 ; lv2:symbol "shift" ; lv2:name "Shift" ;
    lv2:minimum 0 ; lv2:maximum 24 ; lv2:default 0 .
_:audio a lv2:OutputPort, lv2:AudioPort ; lv2:index 3 ; lv2:symbol "audio" ; lv2:name "Audio" .
END
sed -n 's/^ *X([A-Z_]*, "\([a-z-]*\)").*/\1\n\1-ok/p' "$1" | while read -r name; do
    cat <<END
<urn:case:$name> a lv2:Plugin ; doap:name "$name" ; lv2:binary <cases.so> ; lv2:port _:in, _:out, _:shift, _:audio ;
    lv2:requiredFeature urid:map ; lv2:optionalFeature work:schedule, lv2:hardRTCapable ;
    lv2:extensionData state:interface, work:interface ; patch:writable <urn:case:level>, <urn:case:file> .
END
done
