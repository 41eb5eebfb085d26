#!/bin/sh
# Describes a sampler for each bug in the given list, and the sound one.
cat <<END
@prefix : <urn:test:sampler:> .
@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix doap: <http://usefulinc.com/ns/doap#> .
@prefix log: <http://lv2plug.in/ns/ext/log#> .
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix midi: <http://lv2plug.in/ns/ext/midi#> .
@prefix patch: <http://lv2plug.in/ns/ext/patch#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix state: <http://lv2plug.in/ns/ext/state#> .
@prefix time: <http://lv2plug.in/ns/ext/time#> .
@prefix urid: <http://lv2plug.in/ns/ext/urid#> .
@prefix work: <http://lv2plug.in/ns/ext/worker#> .

:sample a lv2:Parameter ; rdfs:label "Sample" ; rdfs:range atom:Path .
:gain a lv2:Parameter ; rdfs:label "Gain" ; rdfs:range atom:Float ; lv2:minimum 0.0 ; lv2:maximum 2.0 ; lv2:default 1.0 .
:voices a lv2:Parameter ; rdfs:label "Voices" ; rdfs:range atom:Int ; lv2:minimum 1 ; lv2:maximum 8 ; lv2:default 4 .
:name a lv2:Parameter ; rdfs:label "Name" ; rdfs:range atom:String .

_:control a lv2:InputPort, atom:AtomPort ; lv2:index 0 ; lv2:symbol "control" ; lv2:name "Control" ;
    lv2:designation lv2:control ; atom:bufferType atom:Sequence ; atom:supports midi:MidiEvent, patch:Message, time:Position .
_:notify a lv2:OutputPort, atom:AtomPort ; lv2:index 1 ; lv2:symbol "notify" ; lv2:name "Notify" ;
    lv2:designation lv2:control ; atom:bufferType atom:Sequence ; atom:supports patch:Message .
_:in a lv2:InputPort, lv2:AudioPort ; lv2:index 2 ; lv2:symbol "in" ; lv2:name "In" .
_:out a lv2:OutputPort, lv2:AudioPort ; lv2:index 3 ; lv2:symbol "out" ; lv2:name "Out" .
_:tune a lv2:InputPort, lv2:ControlPort ; lv2:index 4 ; lv2:symbol "tune" ; lv2:name "Tune" ;
    lv2:minimum -24 ; lv2:maximum 24 ; lv2:default 0 .
_:cutoff a lv2:InputPort, lv2:ControlPort ; lv2:index 5 ; lv2:symbol "cutoff" ; lv2:name "Cutoff" ;
    lv2:minimum 20 ; lv2:maximum 20000 ; lv2:default 2000 .
_:mode a lv2:InputPort, lv2:ControlPort ; lv2:index 6 ; lv2:symbol "mode" ; lv2:name "Mode" ;
    lv2:portProperty lv2:integer ; lv2:minimum 1 ; lv2:maximum 4 ; lv2:default 3 .
_:level a lv2:OutputPort, lv2:ControlPort ; lv2:index 7 ; lv2:symbol "level" ; lv2:name "Level" ;
    lv2:portProperty lv2:connectionOptional .
END
for name in sound $(sed -n 's/^BUG("\([a-z-]*\)".*/\1/p' "$1"); do
    cat <<END
:$name a lv2:Plugin ; doap:name "Sampler: $name" ; lv2:binary <sampler.so> ;
    lv2:port _:control, _:notify, _:in, _:out, _:tune, _:cutoff, _:mode, _:level ;
    lv2:requiredFeature urid:map, work:schedule ; lv2:optionalFeature log:log, state:loadDefaultState, lv2:hardRTCapable ;
    lv2:extensionData state:interface, work:interface ; patch:writable :sample, :gain, :voices, :name ;
    state:state [ :sample <buzz.wav> ; :voices "4"^^<http://www.w3.org/2001/XMLSchema#int> ] .
END
done
