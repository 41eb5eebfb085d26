package org.atomscope.model.uri;

/** The namespaces of LV2, and the terms that more than one part of Atomscope needs. */
public final class Lv2 {
    public static final String CORE = "http://lv2plug.in/ns/lv2core#";
    public static final String ATOM = "http://lv2plug.in/ns/ext/atom#";
    public static final String MIDI = "http://lv2plug.in/ns/ext/midi#";
    public static final String PATCH = "http://lv2plug.in/ns/ext/patch#";
    public static final String TIME = "http://lv2plug.in/ns/ext/time#";
    public static final String STATE = "http://lv2plug.in/ns/ext/state#";
    public static final String LOG = "http://lv2plug.in/ns/ext/log#";
    public static final String UI = "http://lv2plug.in/ns/extensions/ui#";
    public static final String UNITS = "http://lv2plug.in/ns/extensions/units#";
    public static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    public static final String XSD = "http://www.w3.org/2001/XMLSchema#";

    public static final String MIDI_EVENT = MIDI + "MidiEvent";
    public static final String PATCH_GET = PATCH + "Get";
    public static final String PATCH_SET = PATCH + "Set";
    public static final String PATCH_PUT = PATCH + "Put";
    public static final String PATCH_PATCH = PATCH + "Patch";
    public static final String PATCH_SUBJECT = PATCH + "subject";
    public static final String PATCH_PROPERTY = PATCH + "property";
    public static final String PATCH_VALUE = PATCH + "value";
    public static final String PATCH_BODY = PATCH + "body";
    public static final String PATCH_ADD = PATCH + "add";
    public static final String PATCH_REMOVE = PATCH + "remove";
    public static final String PATCH_SEQUENCE_NUMBER = PATCH + "sequenceNumber";
    public static final String TIME_POSITION = TIME + "Position";
    public static final String RDF_TYPE = RDF + "type";
    public static final String UNITS_FRAME = UNITS + "frame";
    public static final String UNITS_BEAT = UNITS + "beat";
    public static final String FRAME_TIME = ATOM + "frameTime";
    public static final String BEAT_TIME = ATOM + "beatTime";
    public static final String EVENT_TRANSFER = ATOM + "eventTransfer";
    public static final String ATOM_TRANSFER = ATOM + "atomTransfer";
    public static final String FLOAT_PROTOCOL = UI + "floatProtocol";

    private Lv2() {}
}
