package org.ringback.edge.web;

import static org.ringback.core.policy.BadSetting.require;

import java.util.List;
import org.ringback.engine.Endpoint;
import org.ringback.engine.Secret;

/** The {@code api} section of the config. */
public record WebSettings(Endpoint listen, List<Token> tokens) {
    public WebSettings {
        require(!tokens.isEmpty(), "tokens", "one or more tokens, each with a name and a secret");
        require(
                tokens.stream().map(Token::secret).distinct().count() == tokens.size(),
                "tokens",
                "a different secret for each");
    }

    /** @param name who the record says acted, when this token is used */
    public record Token(String name, Secret secret) {
        public Token {
            require(!name.isBlank(), "name", "a name");
            require(
                    secret.value().matches("[\\x21-\\x7E]{20,}"),
                    "secret",
                    "20 or more characters with no spaces; try openssl rand -hex 24");
        }
    }
}
