package org.atomscope.model.record;

import org.atomscope.model.uri.Prefixes;

/** A plugin instance, with the numbering of its URIs. */
public record Instance(InstanceEntry definition, UriSpace space) {
    /** From 1 in each capture; 0 stands for no instance. */
    public int number() {
        return definition.stamp().instance();
    }

    public PluginDescription description() {
        return definition.description();
    }

    /** Empty if the plugin is not known, as in an import. */
    public String uri() {
        return description().uri();
    }

    /** The plugin's name, or failing that the end of its URI. */
    public String name() {
        return description().name().isEmpty()
                ? Prefixes.localName(uri())
                : description().name();
    }

    public boolean wasOffered(String feature) {
        return definition.features().contains(feature);
    }

    /** A port's symbol, or "port" and its index if the plugin has no such port. */
    public String portName(int index) {
        Port port = description().port(index);
        return port == null ? "port " + Integer.toUnsignedString(index) : port.symbol();
    }
}
