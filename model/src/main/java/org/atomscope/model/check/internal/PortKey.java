package org.atomscope.model.check.internal;

/** A port of an instance, as the key of a map. */
public record PortKey(int instance, int port) {}
