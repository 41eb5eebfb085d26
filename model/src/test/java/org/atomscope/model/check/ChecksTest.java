package org.atomscope.model.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.atomscope.model.check.internal.Check;
import org.atomscope.model.check.internal.Context;
import org.atomscope.model.check.internal.rules.Checks;
import org.atomscope.model.finding.Rule;
import org.atomscope.model.record.Catalog;
import org.junit.jupiter.api.Test;

/** A check or a rule that is written but left off the list would never run. */
class ChecksTest {
    @Test
    void everyCheckIsOnTheList() throws Exception {
        Context context = Context.of(new Catalog());
        List<Class<?>> written = classesOfTheModel().stream()
                .filter(type -> Check.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers()))
                .toList();

        assertThat(Checks.ALL.stream()
                        .<Class<?>>map(maker -> maker.apply(context).getClass()))
                .containsExactlyInAnyOrderElementsOf(written);
    }

    @Test
    void everyRuleBelongsToACheck() throws Exception {
        Set<Rule> written = new HashSet<>();
        for (Class<?> type : classesOfTheModel()) {
            for (Field field : type.getDeclaredFields()) {
                if (field.getType() == Rule.class && Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    written.add((Rule) field.get(null));
                }
            }
        }

        assertThat(Checker.rules()).containsExactlyInAnyOrderElementsOf(written);
    }

    private static List<Class<?>> classesOfTheModel() throws Exception {
        Path root = Path.of(Checker.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<Class<?>> classes = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(each -> each.toString().matches(".*/\\w[\\w$]*\\.class"))
                    .filter(each -> !each.getFileName().toString().contains("Test"))
                    .toList()) {
                String name =
                        root.relativize(file).toString().replace(".class", "").replace('/', '.');
                classes.add(Class.forName(name, false, Checker.class.getClassLoader()));
            }
        }
        return classes;
    }
}
