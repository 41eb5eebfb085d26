package org.atomscope.model.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.atomscope.model.record.internal.FoldedStack;
import org.atomscope.model.record.internal.StackSites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StackSitesTest {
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
                "a::B::f() const::{lambda()#1}::operator()() const|a::B::f::{lambda#1}::operator()",
                "a::name[abi:cxx11](int) [clone .cold]|a::name",
                "<amp::Amp<f32> as lv2_core::plugin::Plugin>::run|amp::Amp::run",
                "<<amp::Amp>::load::Error as core::fmt::Debug>::fmt|amp::Amp::load::Error::fmt",
                "<amp::Amp>::load::{closure#0}|amp::Amp::load::{closure#0}",
                "core::ptr::drop_in_place::<fn() -> amp::Amp>|core::ptr::drop_in_place",
                "a::cooperator(int)|a::cooperator",
                "non-virtual thunk to a::B::run()|a::B::run",
                "a::f()::{lambda()#1}::operator()() const|a::f::{lambda#1}::operator()"
            })
    void shortensDemangledNames(String full, String expected) {
        assertThat(StackSites.shortName(full)).isEqualTo(expected);
    }

    @Test
    void foldsTheFramesOfLibrariesAndStartsWithThePlugins() {
        List<StackEntry.Frame> frames = List.of(
                new StackEntry.Frame("operator new(unsigned long)", "", 0, "/lib/libstdc++.so.6", 1),
                new StackEntry.Frame("std::vector<int>::push_back(int)", "/usr/include/c++/12/vector", 9, "/eq.so", 2),
                new StackEntry.Frame("void core::Band<float>::add<int>(int)", "/src/eq.cpp", 12, "/eq.so", 3),
                new StackEntry.Frame("__invoke<F>", "/usr/include/c++/12/invoke.h", 61, "/eq.so", 4),
                new StackEntry.Frame("std::function<void ()>::operator()() const", "", 0, "/eq.so", 5),
                new StackEntry.Frame("run", "/src/eq.cpp", 80, "/eq.so", 6));

        assertThat(FoldedStack.text(frames, 8))
                .containsExactly(
                        "  at core::Band::add (eq.cpp:12), inside std::vector::push_back",
                        "     (2 frames in std::function::operator())",
                        "  at run (eq.cpp:80)");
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

        assertThat(StackSites.describe(frames)).isEqualTo("Eq::Band::Band (eq.cpp:12)");
        assertThat(StackSites.describe(frames.subList(0, 1))).isEqualTo("libstdc++.so.6+0x1");
        assertThat(StackSites.describe(List.of())).isEmpty();
    }
}
