package org.atomscope.capture.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RustNamesTest {
    private static final String CLOSURE = "_RNCNvXNtCs2OpA4fNwd7R_1r3ampINtB4_3AmpfENtB4_6Plugin3run0B6_";

    /** The names are from rustc 1.95. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "_$LT$r..Amp$LT$T$GT$$u20$as$u20$r..Plugin$GT$::run::hed11b8a35322bb95|<r::Amp<T> as r::Plugin>::run",
                "r::run::_$u7b$$u7b$closure$u7d$$u7d$::hf40f25fae328e0e5 [clone .llvm.12]|r::run::{{closure}}",
                CLOSURE + "|<r::amp::Amp as r::amp::Plugin>::run::{closure#0}",
                "_RINvNtCsgEmfK2I1SDS_4core3ptr13drop_in_placeINtNtCs2OpA4fNwd7R_1r3amp3AmpfEEBL_|core::ptr::drop_in_place",
                "_RINvMs_NtCs2OpA4fNwd7R_1r3ampINtB5_3AmpfEu9gre_6ka8iKj2_EB7_|<r::amp::Amp>::{punycode gre_6ka8i}",
                "_RB_|_RB_",
                "_Reset|_Reset",
                "dsp::Voice::hold(int)|dsp::Voice::hold(int)"
            })
    void demangles(String name, String expected) {
        assertThat(RustNames.demangle(name)).isEqualTo(expected);
    }

    @Test
    void aDamagedNameIsNoError() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            char[] name = CLOSURE.toCharArray();
            name[2 + random.nextInt(name.length - 2)] = (char) ('0' + random.nextInt('z' - '0'));

            assertThat(RustNames.demangle(new String(name))).isNotNull();
        }
    }
}
