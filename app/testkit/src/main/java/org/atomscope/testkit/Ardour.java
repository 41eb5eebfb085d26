package org.atomscope.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The real Ardour, with no window and no sound card. */
public final class Ardour {
    private static final String SCRIPT = """
            AudioEngine:set_backend("None (Dummy)", "", "")
            local session = create_session(arg[2], "test", 48000)
            local track = session:new_audio_track(1, 1, nil, 1, "", ARDOUR.PresentationInfo.max_order,
              ARDOUR.TrackMode.Normal, true):front()
            local plugin = ARDOUR.LuaAPI.new_plugin(session, arg[1], ARDOUR.PluginType.LV2, "")
            assert(not plugin:isnil(), "no such plugin")
            track:add_processor_by_index(plugin, 0, nil, true)
            session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
            for _ = 1, 600 do
              if session:transport_sample() > 24000 then break end
              sleep(0.1)
            end
            print("rolled to frame", session:transport_sample())
            close_session()
            quit()
            """;

    private Ardour() {}

    /**
     * The words that roll Ardour for half a second with a plugin on a track. It sees only that plugin's bundle and
     * the specifications, since it reads every plugin that it can find.
     *
     * @param folder an empty one, for its session and settings
     */
    public static List<String> roll(Path bundle, String uri, Path folder) throws IOException {
        Needs.nativeParts();
        Optional<String> program = Stream.of("ardour9-lua", "ardour8-lua", "ardour7-lua", "ardour6-lua")
                .filter(name -> Files.isExecutable(Path.of("/usr/bin", name)))
                .findFirst();
        Needs.that(program.isPresent(), "ardour is not installed");
        Path plugins = Files.createDirectories(folder.resolve(".lv2"));
        for (Path visible : List.of(bundle, Needs.bundle("core.lv2"), Needs.bundle("atom.lv2"))) {
            Files.createSymbolicLink(plugins.resolve(visible.getFileName()), visible);
        }
        Path script = Files.writeString(folder.resolve("roll.lua"), SCRIPT);
        return Processes.words(
                "env",
                "HOME=" + folder,
                "LV2_PATH=" + plugins,
                program.orElseThrow(),
                script,
                uri,
                folder.resolve("session"));
    }
}
