package org.ringback.config;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.core.policy.BadSetting;
import org.ringback.engine.Failure;

/**
 * Builds settings records from a file's values. A component marked {@code @Nullable} is optional. Each fault is one
 * line: the file, the key, and what was expected. It never quotes a value, which may be a secret.
 *
 * <p>Jackson's binding needs as much code to word its faults so, and slows each start. It also reports a misspelt key
 * as the right one missing, since it builds a record before it looks at the keys that are left over.
 */
final class Binder {
    private final String file;
    private final Path folder;

    Binder(String file, Path folder) {
        this.file = file;
        this.folder = folder;
    }

    Object bind(YamlFile.Value value, Type type, String path) {
        if (type instanceof ParameterizedType generic) {
            Type[] parts = generic.getActualTypeArguments();
            return generic.getRawType() == List.class
                    ? list(value, parts[0], path)
                    : map(value, (Class<?>) parts[0], parts[1], path);
        }
        Class<?> plain = (Class<?>) type;
        if (plain == Secret.class
                && value instanceof YamlFile.Keys given
                && Set.of("file", "env").containsAll(given.keys().keySet())) {
            return secret((SecretSource) record(value, SecretSource.class, path), path);
        }
        Optional<Scalar> scalar = Scalar.of(plain, folder);
        if (scalar.isEmpty()) {
            return record(value, plain, path);
        }
        return Optional.of(value)
                .flatMap(given ->
                        given instanceof YamlFile.Text text ? scalar.get().read(text.text()) : Optional.empty())
                .orElseThrow(() -> expected(path, scalar.get().expected()));
    }

    private Secret secret(SecretSource source, String path) {
        try {
            return source.read(System::getenv);
        } catch (BadSetting bad) {
            throw expected(below(path, bad.key()), String.valueOf(bad.getMessage()));
        }
    }

    /** One item may stand alone. */
    private List<Object> list(YamlFile.Value value, Type item, String path) {
        if (value instanceof YamlFile.Items given) {
            return IntStream.range(0, given.items().size())
                    .mapToObj(at -> bind(given.items().get(at), item, path + "[" + (at + 1) + "]"))
                    .toList();
        }
        return value instanceof YamlFile.Blank ? List.of() : List.of(bind(value, item, path));
    }

    private Map<Object, Object> map(YamlFile.Value value, Class<?> keyType, Type valueType, String path) {
        Map<Object, Object> map = new LinkedHashMap<>();
        keys(value, path, "keys")
                .forEach((key, item) -> map.put(
                        bind(new YamlFile.Text(key), keyType, below(path, key)),
                        bind(item, valueType, below(path, key))));
        return Collections.unmodifiableMap(map);
    }

    private Object record(YamlFile.Value value, Class<?> type, String path) {
        RecordComponent[] components = type.getRecordComponents();
        List<String> names = Stream.of(components).map(RecordComponent::getName).toList();
        Map<String, YamlFile.Value> given = keys(value, path, "the keys " + String.join(", ", names));
        for (String key : given.keySet()) {
            if (!names.contains(key)) {
                // With no space after its colon, a value becomes part of the key.
                throw new Failure(file + ": " + below(path, key.replaceFirst("(?s)[:=\\s].*", "…"))
                        + ": no such key; expected one of " + String.join(", ", names));
            }
        }
        Object[] arguments = new Object[components.length];
        for (int at = 0; at < components.length; at++) {
            YamlFile.Value part = given.getOrDefault(names.get(at), new YamlFile.Blank());
            if (!(part instanceof YamlFile.Blank
                    && components[at].getAnnotatedType().isAnnotationPresent(Nullable.class))) {
                arguments[at] = bind(part, components[at].getGenericType(), below(path, names.get(at)));
            }
        }
        try {
            return type.getConstructor(
                            Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new))
                    .newInstance(arguments);
        } catch (InvocationTargetException refused) {
            if (refused.getCause() instanceof BadSetting bad) {
                throw expected(below(path, bad.key()), String.valueOf(bad.getMessage()));
            }
            throw new IllegalStateException(refused);
        } catch (ReflectiveOperationException bug) {
            throw new LinkageError(type + " cannot be built", bug);
        }
    }

    private Map<String, YamlFile.Value> keys(YamlFile.Value value, String path, String expected) {
        if (value instanceof YamlFile.Keys given) {
            return given.keys();
        }
        throw expected(path, expected);
    }

    private Failure expected(String path, String expected) {
        return new Failure(file + ": " + (path.isEmpty() ? "" : path + ": ") + "expected " + expected);
    }

    private static String below(String path, String key) {
        return path.isEmpty() ? key : path + "." + key;
    }
}
