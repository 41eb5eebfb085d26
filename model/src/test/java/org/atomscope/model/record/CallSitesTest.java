package org.atomscope.model.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallSitesTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "load_sample|load_sample",
                "a::B::B(int, double)|a::B::B",
                "a::B::size() const|a::B::size",
                "void std::vector<a::B, std::allocator<a::B> >::_M_insert<a::B>(a::B&&)|std::vector::_M_insert",
                "unsigned int* (anonymous namespace)::make<3>()|make",
                "operator new(unsigned long)|operator new",
                "a::B::operator()(int) const|a::B::operator()",
                "a::B::operator<<(int)|a::B::operator<<",
                "a::cooperator(int)|a::cooperator",
                "non-virtual thunk to a::B::run()|a::B::run",
                "a::f()::{lambda()#1}::operator()() const|a::f::{lambda#1}::operator()"
            })
    void shortensDemangledNames(String full, String expected) {
        assertThat(CallSites.shortName(full)).isEqualTo(expected);
    }

    @Test
    void theSiteIsTheInnermostFrameOfThePluginsOwn() {
        List<StackEntry.Frame> frames = List.of(
                new StackEntry.Frame("", "", 0, "/lib/libstdc++.so.6", 1),
                new StackEntry.Frame("fftwf_malloc", "", 0, "/lib/libfftw3f.so.3", 1),
                new StackEntry.Frame("allocate", "/usr/include/c++/12/bits/allocator.h", 9, "/a/eq.so", 2),
                new StackEntry.Frame("void std::vector<int>::_M_insert<int>(int&&)", "", 0, "/a/eq.so", 3),
                new StackEntry.Frame("Eq::Band::Band(int)", "/src/eq.cpp", 12, "/a/eq.so", 4),
                new StackEntry.Frame("run", "/src/eq.cpp", 80, "/a/eq.so", 5));

        assertThat(CallSites.describe(frames)).isEqualTo("Eq::Band::Band (eq.cpp:12)");
        assertThat(CallSites.describe(frames.subList(0, 1))).isEqualTo("libstdc++.so.6+0x1");
        assertThat(CallSites.describe(List.of())).isEmpty();
    }
}
