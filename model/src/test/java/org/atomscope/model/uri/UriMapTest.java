package org.atomscope.model.uri;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UriMapTest {
    @Test
    void theSameArgumentsGiveTheSameId() {
        UriMap map = UriMap.shared();
        int id = map.map("urn:a");

        assertThat(map.map("urn:b")).isNotIn(0, id);
        assertThat(List.of(
                        map.map("urn:a"), map.map(UriMap.EVENT_CONTEXT, "urn:a"), map.map("urn:any-context", "urn:a")))
                .containsOnly(id);
        assertThat(map.unmap(id)).isEqualTo("urn:a");
        assertThat(map.unmap(99)).isNull();
        assertThat(map.map("")).isZero();
    }

    @Test
    void distinctContextsNumberApart() {
        UriMap map = UriMap.distinct();
        map.map("urn:first");

        assertThat(map.map("urn:a")).isEqualTo(2);
        assertThat(map.map(UriMap.EVENT_CONTEXT, "urn:a")).isEqualTo(1);
        assertThat(map.unmap(UriMap.ATOM_CONTEXT, 1)).isEqualTo("urn:a");
        assertThat(map.unmap(1)).isEqualTo("urn:first");
    }

    @Test
    void aFullRangeGivesZeroAndKeepsItsIds() {
        UriMap map = UriMap.shared();
        IntStream.rangeClosed(1, 65_535).forEach(i -> map.map(UriMap.EVENT_CONTEXT, "urn:" + i));

        assertThat(map.map(UriMap.EVENT_CONTEXT, "urn:late")).isZero();
        assertThat(map.map("urn:late")).isEqualTo(65_536);
        assertThat(map.map(UriMap.EVENT_CONTEXT, "urn:late")).isZero();
        assertThat(map.unmap(UriMap.EVENT_CONTEXT, 65_536)).isNull();
        assertThat(map.map(UriMap.EVENT_CONTEXT, "urn:65535")).isEqualTo(65_535);
    }

    @Test
    void aContextThatHasAnsweredCannotBeRenumbered() {
        UriMap map = UriMap.shared();
        map.map("urn:context", "urn:a");

        assertThatThrownBy(() -> map.defineContext("urn:context", 10)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void notedIdsStandAndAreNotIssuedAgain() {
        UriMap map = UriMap.shared();

        assertThat(map.put(null, 1, "urn:a")).isTrue();
        assertThat(map.put(null, -2, "urn:high")).isTrue();
        assertThat(map.put(null, 1, "urn:b")).isFalse();
        assertThat(map.map("urn:c")).isEqualTo(2);
        assertThat(map.entries(null).values()).containsExactly("urn:a", "urn:c", "urn:high");
    }

    @Test
    void aCopyGoesItsOwnWay() {
        UriMap map = UriMap.distinct();
        map.map(UriMap.EVENT_CONTEXT, "urn:a");
        UriMap copy = map.copy();
        copy.map(UriMap.ATOM_CONTEXT, "urn:b");

        assertThat(copy.entries(UriMap.EVENT_CONTEXT).values()).containsExactly("urn:a", "urn:b");
        assertThat(map.find(UriMap.EVENT_CONTEXT, "urn:b")).isZero();
    }

    @Test
    void threadsThatRaceAgree() throws Exception {
        UriMap map = UriMap.shared();
        Callable<List<Integer>> task = () ->
                IntStream.range(0, 5000).mapToObj(i -> map.map("urn:" + i)).toList();
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            for (Future<List<Integer>> ids : threads.invokeAll(List.of(task, task, task, task))) {
                assertThat(ids.get()).isEqualTo(task.call());
            }
        } finally {
            threads.shutdown();
        }
        assertThat(map.entries(null)).hasSize(5000);
    }

    @ParameterizedTest
    @CsvSource({
        "http://lv2plug.in/ns/ext/patch#Set, patch:Set",
        "http://lv2plug.in/ns/ext/patch#a/b, http://lv2plug.in/ns/ext/patch#a/b",
        "urn:x, urn:x"
    })
    void prefixedNamesComeBack(String uri, String name) {
        assertThat(Prefixes.abbreviate(uri)).isEqualTo(name);
        assertThat(Prefixes.expand(name)).isEqualTo(uri);
    }
}
