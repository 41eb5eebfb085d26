package org.atomscope.cli;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Handles signals until it is closed. Java's only way to do so cannot be named in source without a warning. */
final class SignalHandlers implements AutoCloseable {
    private final Map<Object, Object> previous = new HashMap<>();
    private final Class<?> signalType;
    private final Class<?> handlerType;
    private final Method handle;

    /** The handler gets the name, such as {@code INT}, on a thread of its own. */
    SignalHandlers(List<String> names, Consumer<String> handler) {
        try {
            signalType = Class.forName("sun.misc.Signal");
            handlerType = Class.forName("sun.misc.SignalHandler");
            handle = signalType.getMethod("handle", signalType, handlerType);
            for (String name : names) {
                Object signal = signalType.getConstructor(String.class).newInstance(name);
                previous.put(signal, handle.invoke(null, signal, asHandler(() -> handler.accept(name))));
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this Java cannot handle signals", e);
        }
    }

    @Override
    public void close() {
        try {
            for (Map.Entry<Object, Object> signal : previous.entrySet()) {
                handle.invoke(null, signal.getKey(), signal.getValue());
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this Java cannot handle signals", e);
        }
    }

    private Object asHandler(Runnable action) {
        return java.lang.reflect.Proxy.newProxyInstance(
                SignalHandlers.class.getClassLoader(), new Class<?>[] {handlerType}, (proxy, method, arguments) -> {
                    if (method.getDeclaringClass() == Object.class) {
                        return method.invoke(action, arguments);
                    }
                    action.run();
                    return null;
                });
    }
}
