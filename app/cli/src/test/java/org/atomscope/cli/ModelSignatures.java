package org.atomscope.cli;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.atomscope.model.Bytes;

/** What a program can rely on in the model's public classes, one fact a line. */
final class ModelSignatures {
    private static final String MODEL = "org.atomscope.model.";

    private ModelSignatures() {}

    /** With {@code inherited}, a member also counts for each subclass, so that it may move up to a supertype. */
    static SortedSet<String> list(boolean inherited) throws Exception {
        SortedSet<String> lines = new TreeSet<>();
        for (String name : classNames()) {
            Class<?> type = Class.forName(name, false, Bytes.class.getClassLoader());
            if (isPublic(type)) {
                for (String fact : facts(type, inherited)) {
                    lines.add(shorten(name + ": " + fact));
                }
            }
        }
        return lines;
    }

    private static List<String> facts(Class<?> type, boolean inherited) throws IllegalAccessException {
        List<String> facts = new ArrayList<>();
        facts.add(type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class");
        supertypes(type).filter(ModelSignatures::isPublic).forEach(parent -> facts.add("is a " + parent.getName()));
        if (isExtensible(type)) {
            // One line for them all, since a further abstract method breaks whoever implements the type.
            facts.add(Arrays.stream(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .map(method -> method.getName() + "/" + method.getParameterCount())
                    .sorted()
                    .collect(Collectors.joining(", ", "a subtype must implement [", "]")));
        }
        Arrays.stream(type.getConstructors())
                .forEach(made -> facts.add("new" + call(made.getGenericParameterTypes(), made.getExceptionTypes())));
        for (Method method : type.getMethods()) {
            if (counts(method, type, inherited) && (inherited || !isInternal(method, type))) {
                facts.add(kind(method) + method.getGenericReturnType().getTypeName() + " " + method.getName()
                        + call(method.getGenericParameterTypes(), method.getExceptionTypes()));
            }
        }
        for (Field field : type.getFields()) {
            if (counts(field, type, inherited)) {
                facts.add(kind(field) + field.getGenericType().getTypeName() + " " + field.getName() + value(field));
            }
        }
        return facts;
    }

    private static boolean counts(Member member, Class<?> type, boolean inherited) {
        Class<?> home = member.getDeclaringClass();
        boolean everyObjectHasIt = List.of("equals", "hashCode", "toString").contains(member.getName())
                && kind(member).isEmpty();
        return !member.isSynthetic()
                && !everyObjectHasIt
                && home.getName().startsWith(MODEL)
                && (inherited || home == type || !isPublic(home));
    }

    /** A method that is public only because an internal interface demands it is not offered. */
    private static boolean isInternal(Method method, Class<?> type) {
        return supertypes(type)
                .filter(parent -> parent.getPackageName().endsWith(".internal"))
                .flatMap(parent -> Arrays.stream(parent.getDeclaredMethods()))
                .anyMatch(demanded -> demanded.getName().equals(method.getName())
                        && Arrays.equals(demanded.getParameterTypes(), method.getParameterTypes()));
    }

    /** The compiler copies a constant into the program that uses it, so its value is released too. */
    private static String value(Field field) throws IllegalAccessException {
        boolean constant = Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return constant && field.trySetAccessible() ? " = " + field.get(null) : "";
    }

    private static String kind(Member member) {
        return Modifier.isStatic(member.getModifiers()) ? "static " : "";
    }

    private static String call(Type[] parameters, Type[] exceptions) {
        return "(" + names(parameters) + ")" + (exceptions.length == 0 ? "" : " throws " + names(exceptions));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    private static boolean isExtensible(Class<?> type) {
        return !type.isSealed()
                && (type.isInterface()
                        || (!Modifier.isFinal(type.getModifiers()) && type.getConstructors().length > 0));
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !(type.getPackageName() + ".").contains(".internal.")
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }

    private static Stream<Class<?>> supertypes(Class<?> type) {
        return Stream.concat(Stream.<Class<?>>ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .filter(parent ->
                        !List.of(Object.class, Enum.class, Record.class).contains(parent))
                .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
    }

    private static String shorten(String line) {
        return line.replace(MODEL, "").replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", "");
    }

    /** Maven hands the model over as a folder or as a jar, depending on its goal. */
    private static List<String> classNames() throws Exception {
        Path home = Path.of(
                Bytes.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(home)) {
            return classNames(home);
        }
        try (FileSystem jar = FileSystems.newFileSystem(home)) {
            return classNames(jar.getPath("/"));
        }
    }

    private static List<String> classNames(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString())
                    .filter(name -> name.endsWith(".class") && !name.endsWith("-info.class"))
                    .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
                    .toList();
        }
    }
}
