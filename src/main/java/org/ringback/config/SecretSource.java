package org.ringback.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secret;
import org.ringback.core.policy.BadSetting;
import org.ringback.engine.Failure;

/**
 * Where a secret is kept, when it is not in the config itself: {@code {file: PATH}} or {@code {env: NAME}}.
 */
public record SecretSource(@Nullable Path file, @Nullable String env) {
    public SecretSource {
        BadSetting.require((file == null) != (env == null), "file", "either a file or env, and not both");
    }

    /**
     * A fault does not repeat the name of the place, since a secret may have been typed there by mistake.
     *
     * @throws BadSetting if there is no secret there
     */
    Secret read(UnaryOperator<@Nullable String> environment) {
        String text = file == null ? requireNonNullElse(environment.apply(requireNonNull(env)), "") : contents(file);
        BadSetting.require(
                !text.isBlank(),
                file == null ? "env" : "file",
                file == null ? "the name of an environment variable that is set" : "a file that is not empty");
        return new Secret(text);
    }

    /** Editors and {@code echo} end a file with a line end, which is no part of the secret. */
    private static String contents(Path file) {
        try {
            return TextFile.read(file, null).replaceFirst("[\r\n]+\\z", "");
        } catch (Failure unreadable) {
            Throwable cause = unreadable.getCause();
            String why = cause instanceof NoSuchFileException || cause instanceof AccessDeniedException
                    ? " (" + Failure.reason(cause) + ")"
                    : "";
            throw new BadSetting("file", "a text file that this user can read" + why);
        }
    }
}
