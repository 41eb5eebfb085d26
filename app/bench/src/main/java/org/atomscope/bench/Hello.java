package org.atomscope.bench;

/** The yardstick for start-up: a Java program that prints one line. */
final class Hello {
    private Hello() {}

    public static void main(String[] args) {
        System.out.println("Hello");
    }
}
