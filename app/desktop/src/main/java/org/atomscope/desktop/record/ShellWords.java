package org.atomscope.desktop.record;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits a command as a shell would, but runs nothing and expands only {@code ~}. */
public final class ShellWords {
    private static final Pattern ASSIGNMENT = Pattern.compile("(?s)([A-Za-z_]\\w*)=(.*)");

    private ShellWords() {}

    /** Words such as {@code LV2_PATH=~/lv2} before the program go into its environment. */
    public static ProcessBuilder command(String line) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>());
        for (String word : split(line)) {
            Matcher assignment = ASSIGNMENT.matcher(word);
            if (builder.command().isEmpty() && assignment.matches()) {
                builder.environment().put(assignment.group(1), assignment.group(2));
            } else {
                builder.command().add(word);
            }
        }
        if (builder.command().isEmpty()) {
            throw new IOException("the command names no program");
        }
        return builder;
    }

    private static List<String> split(String line) throws IOException {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        boolean begun = false;
        char quote = 0;
        for (int at = 0; at < line.length(); at++) {
            char c = line.charAt(at);
            if (quote == 0 && Character.isWhitespace(c)) {
                if (begun) {
                    words.add(word.toString());
                }
                word.setLength(0);
                begun = false;
                continue;
            }
            if (c == '\\' && quote != '\'' && at + 1 < line.length()) {
                word.append(line.charAt(++at));
            } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
                quote = quote == 0 ? c : 0;
            } else if (quote == 0 && line.startsWith("~/", at) && (!begun || "=:".indexOf(line.charAt(at - 1)) >= 0)) {
                word.append(System.getProperty("user.home"));
            } else {
                word.append(c);
            }
            begun = true;
        }
        if (quote != 0) {
            throw new IOException("the command has a " + quote + " that is not closed");
        }
        if (begun) {
            words.add(word.toString());
        }
        return words;
    }
}
