package org.atomscope.desktop.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.atomscope.capture.format.Inputs;
import org.atomscope.desktop.UiQueue;
import org.atomscope.model.diff.DiffOptions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareModelTest {
    private final UiQueue ui = new UiQueue();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        ui.close();
    }

    /** A Float in each cycle. */
    private CompareModel.Side side(String name, int count, IntFunction<Double> value) throws IOException {
        List<String> lines = IntStream.range(0, count)
                .mapToObj(i ->
                        "{\"cycle\":" + i + ",\"atom\":{\"type\":\"atom:Float\",\"value\":" + value.apply(i) + "}}")
                .toList();
        return new CompareModel.Side(name, Inputs.open(Files.write(folder.resolve(name + ".jsonl"), lines)), null);
    }

    private CompareModel compare(int count, IntFunction<Double> changed) throws IOException {
        CompareModel model = new CompareModel(
                side("a", count, i -> 1.0), side("b", count, changed), DiffOptions.EXACT, ui.background());
        ui.await(() -> !model.busy().get());
        return model;
    }

    @Test
    void listsDifferencesWithTheirNeighboursAndFollowsTheOptions() throws IOException {
        try (CompareModel model = compare(30, i -> i == 10 ? 1.25 : i == 20 ? 3 : 1)) {
            assertThat(model.rows())
                    .extracting(row -> row.either().cycle())
                    .containsExactly(8L, 9L, 10L, 11L, 12L, 18L, 19L, 20L, 21L, 22L);
            assertThat(List.of(model.nextDifference(-1, 1), model.nextDifference(2, 1), model.nextDifference(7, 1)))
                    .containsExactly(2, 7, 7);
            model.withContext.set(false);
            model.tolerance.set("0.5");
            ui.await(() -> !model.busy().get());
            assertThat(model.rows())
                    .singleElement()
                    .satisfies(row -> assertThat(model.tree(row).right()).isEqualTo("3"));
            model.tolerance.set("much");
            assertThat(model.summary().get()).startsWith("Tolerance: 'much' is not a number");
        }
    }

    @Test
    void countsAllDifferencesButKeepsOnlyTheFirst() throws IOException {
        try (CompareModel model = compare(Comparison.MAX_DIFFERENCES + 10, i -> 2.0)) {
            assertThat(model.rows()).hasSize(Comparison.MAX_DIFFERENCES);
            assertThat(model.summary().get()).startsWith("5,010 differences").endsWith("The first 5,000 are listed.");
        }
    }
}
