package org.atomscope.model.internal;

import java.nio.charset.StandardCharsets;

/** Tells a pointer by its looks, where nothing says what a message's bytes are. */
public final class AddressGuess {
    /** Linux puts the heap, libraries and stacks of a 64-bit process above this, and below 2<sup>48</sup>. */
    public static final long LOWEST = 0x5500_0000_0000L;

    private AddressGuess() {}

    /** Whether a word looks like the address of a block or a struct. */
    public static boolean isAddress(long word) {
        return word >= LOWEST && word < 1L << 48 && word % Long.BYTES == 0 && !isText(word);
    }

    /** Six letters and two NULs make a number in the range of addresses. */
    private static boolean isText(long word) {
        byte[] bytes = new byte[6];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (word >>> (8 * i));
        }
        // Libraries and mapped memory lie at 0x7F…, which is a control character.
        return new String(bytes, StandardCharsets.UTF_8)
                .chars()
                .allMatch(c -> (c >= ' ' && c <= '~') || (c > 0xA0 && c < 0x250));
    }
}
