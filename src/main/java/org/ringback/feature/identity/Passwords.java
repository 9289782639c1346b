package org.ringback.feature.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.password4j.Argon2Function;
import com.password4j.types.Argon2;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.ringback.common.Secrets;
import org.ringback.engine.Failure;

/** Argon2id, by Password4j. A hash names its own costs, so they can be raised without locking anyone out. */
final class Passwords {
    private static final int SHORTEST = 12;
    private static final int LONGEST = 200;
    private static final Argon2Function HASHER = Argon2Function.getInstance(19 * 1024, 2, 1, 32, Argon2.ID);

    private Passwords() {}

    /** @throws Failure if it is too short or too long */
    static String hash(String password) {
        if (password.strip().length() < SHORTEST || password.length() > LONGEST) {
            throw new Failure("A password needs " + SHORTEST + " to " + LONGEST + " characters. A few words will do.");
        }
        return HASHER.hash(bytes(password), Secrets.bytes(16)).getResult();
    }

    /** @param hash null for a name that is not known, which takes as long to refuse as a wrong password */
    static boolean matches(String password, @Nullable String hash) {
        if (hash == null) {
            HASHER.hash(bytes(password), Secrets.bytes(16));
            return false;
        }
        return Argon2Function.getInstanceFromHash(hash).check(bytes(password), hash.getBytes(UTF_8));
    }

    /** Keyboards differ in how they send an accent. */
    private static byte[] bytes(String password) {
        return Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8);
    }
}
