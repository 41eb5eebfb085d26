package org.atomscope.capture;

import static org.assertj.core.api.Assertions.assertThat;

import org.atomscope.testkit.Needs;
import org.atomscope.testkit.Outcome;
import org.atomscope.testkit.Processes;
import org.atomscope.testkit.Project;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Four threads swap blobs while the tap's own thread destroys them. */
class BlobSupportStressTest {
    private static final String ALL_WELL = "made 10000, destroyed 10000, damaged 0, ";

    @Test
    void blobCallsCauseNoPageFault() {
        assertThat(Processes.run(Project.fixture("blob-stress-plain")).expect(0).out())
                .isEqualTo(ALL_WELL + "page faults 0\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"thread", "address"})
    void aSanitizerFindsNothing(String sanitizer) {
        // Sanitizers of this age do not cope with the widest address randomisation of newer kernels.
        Outcome outcome = Processes.run(Needs.tool("setarch"), "-R", Project.fixture("blob-stress-" + sanitizer));

        assertThat(outcome.expect(0).out()).startsWith(ALL_WELL);
        assertThat(outcome.err()).isEmpty();
    }
}
