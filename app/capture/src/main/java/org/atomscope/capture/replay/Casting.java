package org.atomscope.capture.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.atomscope.capture.plugin.Plugins;
import org.atomscope.capture.runner.Host;
import org.atomscope.capture.runner.Survey;
import org.atomscope.capture.runner.Track;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.SpaceEntry;
import org.jspecify.annotations.Nullable;

/**
 * Which plugin plays each recorded instance.
 *
 * @param missing a line for each instance that was left out for want of its plugin
 */
record Casting(List<Role> roles, List<String> missing) {
    /** A recorded instance, and the plugin that gets its inputs. */
    record Role(Track track, PluginDescription plugin) {
        boolean isSamePlugin() {
            return plugin.uri().equals(track.instance().uri());
        }
    }

    /** Takes all instances for instance 0, and their own plugins for a null URI. */
    static Casting of(String file, Survey survey, Plugins plugins, @Nullable String uri, int instance)
            throws IOException {
        List<Track> tracks = survey.tracks().stream()
                .filter(track ->
                        instance == 0 ? !track.failed() : track.instance().number() == instance)
                .toList();
        if (tracks.isEmpty()) {
            throw new IOException(file + " holds no " + (instance == 0 ? "plugin to replay" : "instance " + instance));
        }
        List<Role> roles = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (Track track : uri == null ? tracks : playedBy(uri, tracks, file)) {
            String wanted = uri == null ? track.instance().uri() : uri;
            try {
                if (wanted.isEmpty()) {
                    throw new IOException(
                            file + " does not say which plugin its events are for; name one with --plugin");
                }
                roles.add(new Role(track, Host.find(plugins, wanted)));
            } catch (IOException e) {
                missing.add(String.valueOf(e.getMessage()));
            }
        }
        if (roles.isEmpty()) {
            throw new IOException(missing.get(0));
        }
        return new Casting(roles, missing);
    }

    /** Those that were this plugin; else those that were sent anything, provided that they were all one plugin. */
    private static List<Track> playedBy(String uri, List<Track> tracks, String file) throws IOException {
        List<Track> same = tracks.stream()
                .filter(track -> track.instance().uri().equals(uri))
                .toList();
        if (!same.isEmpty()) {
            return same;
        }
        List<Track> fed = tracks.stream().filter(Track::hasInputs).toList();
        List<Track> chosen = fed.isEmpty() ? tracks : fed;
        if (chosen.stream().map(track -> track.instance().uri()).distinct().count() > 1) {
            throw new IOException(file + " holds several plugins; choose one with --instance: "
                    + chosen.stream()
                            .map(track -> track.instance().number() + " ("
                                    + track.instance().name() + ")")
                            .collect(Collectors.joining(", ")));
        }
        return chosen;
    }

    boolean includes(int instance) {
        return roles.stream().anyMatch(role -> role.track().instance().number() == instance);
    }

    boolean hadDistinctContexts() {
        return roles.stream()
                .anyMatch(role -> role.track().instance().space().definition().has(SpaceEntry.DISTINCT_CONTEXTS));
    }
}
