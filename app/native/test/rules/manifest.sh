#!/bin/sh
# Describes the plugins whose URIs come on standard input. The ports are those of plugin.h.
cat <<END
@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix ev: <http://lv2plug.in/ns/ext/event#> .
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix rsz: <http://lv2plug.in/ns/ext/resize-port#> .
END
while read -r uri; do
    case $uri in
    *event-buffer*) port='ev:EventPort' ;;
    *) port='atom:AtomPort ; atom:bufferType atom:Sequence ; rsz:minimumSize 4096' ;;
    esac
    cat <<END
<$uri> a lv2:Plugin ; lv2:binary <rules.so> ; <http://usefulinc.com/ns/doap#name> "${uri##*:}" ;
    lv2:extensionData <http://lv2plug.in/ns/ext/state#interface> , <http://lv2plug.in/ns/ext/worker#interface> ;
    lv2:port [ a lv2:InputPort , $port ; lv2:index 0 ; lv2:symbol "in" ; lv2:name "In" ] ,
        [ a lv2:OutputPort , $port ; lv2:index 1 ; lv2:symbol "out" ; lv2:name "Out" ] ,
        [ a lv2:OutputPort , $port ; lv2:index 2 ; lv2:symbol "aux" ; lv2:name "Aux" ] ,
        [ a lv2:InputPort , lv2:ControlPort ; lv2:index 3 ; lv2:symbol "gain" ; lv2:name "Gain" ] .
END
done
