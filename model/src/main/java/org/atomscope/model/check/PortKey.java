package org.atomscope.model.check;

/** A port of an instance, as the key of a map. */
record PortKey(int instance, int port) {}
