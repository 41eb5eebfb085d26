package org.atomscope.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import org.atomscope.model.record.Call;
import org.atomscope.model.record.CallEntry;
import org.atomscope.model.record.GapEntry;
import org.atomscope.model.record.LogEntry;
import org.atomscope.model.record.internal.IncidentEntry;
import org.atomscope.model.uri.Lv2;
import org.junit.jupiter.api.Test;

class CoverageTest extends StatefulHost {
    @Test
    void droppedRecordsAreSummed() {
        gap(GapEntry.Cause.RING_FULL, 1000);
        gap(GapEntry.Cause.RING_FULL, 234);

        assertThat(verdicts()).containsExactly("warning capture-incomplete input dropped records");
        assertThat(message()).contains("dropped 1,234 records");
    }

    @Test
    void eachOtherCauseHasItsOwnFinding() {
        gap(GapEntry.Cause.NOT_KEPT, 5);
        gap(GapEntry.Cause.DAMAGED_CHUNK, 5);
        script.add(
                Call.NONE,
                stamp -> new IncidentEntry(
                        stamp, 1, IncidentEntry.Type.RECORDING_CUT, Call.NONE, 0, 0, 0, "the socket was closed"));

        assertThat(verdicts())
                .containsExactly(
                        "note capture-incomplete input older traffic",
                        "warning capture-incomplete input damaged chunks",
                        "warning capture-incomplete input end of the recording");
    }

    @Test
    void aFailedInstantiateGivesWhatThePluginLogged() {
        script.add(Call.INSTANTIATE, stamp -> new LogEntry(stamp, build.id(Lv2.LOG + "Error"), "No display\n"));
        script.add(Call.INSTANTIATE, stamp -> new CallEntry(stamp, true, 1, ""));

        assertThat(verdicts()).containsExactly("error plugin-not-loaded plugin instantiate()");
        assertThat(message()).isEqualTo("instantiate() returned NULL. The plugin logged: No display");
    }

    private void gap(GapEntry.Cause cause, long lost) {
        script.add(Call.NONE, stamp -> new GapEntry(stamp, 1, cause, lost));
    }
}
