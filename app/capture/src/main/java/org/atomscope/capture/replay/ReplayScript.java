package org.atomscope.capture.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.atomscope.capture.runner.Host;
import org.atomscope.capture.runner.Script;
import org.atomscope.capture.runner.Survey;
import org.atomscope.model.record.Direction;
import org.atomscope.model.record.PluginDescription;
import org.atomscope.model.record.Port;
import org.jspecify.annotations.Nullable;

/** Replays the instances of a capture side by side, a cycle of each at a time. */
final class ReplayScript implements Script {
    private final Survey survey;
    private final Casting casting;
    private final Replay.Selection selection;
    private final @Nullable Preset preset;
    private final Replay.@Nullable Moment breakAt;
    private final List<Player> players = new ArrayList<>();

    ReplayScript(
            Survey survey,
            Casting casting,
            Replay.Selection selection,
            @Nullable Preset preset,
            Replay.@Nullable Moment breakAt) {
        this.survey = survey;
        this.casting = casting;
        this.selection = selection;
        this.preset = preset;
        this.breakAt = breakAt;
    }

    @Override
    public void begin(Host host) throws IOException {
        casting.missing().forEach(line -> host.note("an instance was left out: " + line));
        if (survey.hasGaps()) {
            host.note("the capture has gaps, so the replay may differ from it");
        }
        boolean presetFitsAny = preset != null
                && casting.roles().stream()
                        .anyMatch(role -> preset.fits(role.plugin().uri()));
        Player previous = null;
        for (Casting.Role role : casting.roles()) {
            boolean restores = preset != null
                    && (!presetFitsAny || preset.fits(role.plugin().uri()));
            Player player = new Player(host, survey, role, selection, restores ? preset : null);
            if (previous != null && player.followed(previous)) {
                player.takeReferencesFrom(previous);
            }
            players.add(player);
            previous = player;
        }
        if (casting.roles().stream().anyMatch(role -> hasAudioInput(role.plugin()))) {
            host.note("audio input is silence in a replay");
        }
    }

    private static boolean hasAudioInput(PluginDescription plugin) {
        return plugin.ports().stream()
                .anyMatch(port -> port.type() == Port.Type.AUDIO && port.direction() == Direction.IN);
    }

    @Override
    public boolean cycle(Host host) throws IOException {
        if (players.stream().noneMatch(Player::hasNext)) {
            for (Player player : players) {
                player.finishCalls();
            }
            return false;
        }
        for (Player player : players) {
            if (!player.hasNext()) {
                player.finishCalls();
                continue;
            }
            player.prepare();
            if (player.moment().equals(breakAt) && !host.breakBeforeNextRun()) {
                host.note("stopped before the run() of cycle " + player.moment().cycle()
                        + "; with --wrap 'gdb --args' it stops there in the debugger");
                return false;
            }
            player.run();
        }
        return true;
    }

    @Override
    public long cycles() {
        return casting.roles().stream()
                .mapToLong(role -> Player.endOf(role.track(), selection) - Player.startOf(role.track()))
                .max()
                .orElse(0);
    }
}
