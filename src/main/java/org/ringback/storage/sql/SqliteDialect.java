package org.ringback.storage.sql;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jdbi.v3.core.config.ConfigRegistry;
import org.jdbi.v3.core.statement.DefinedAttributeTemplateEngine;
import org.jdbi.v3.core.statement.StatementContext;
import org.jdbi.v3.core.statement.TemplateEngine;

/**
 * Statements and migrations are written once, as MariaDB spells them. This respells the few forms that SQLite lacks.
 * Values are always bound, so it never sees a user's text.
 */
final class SqliteDialect implements TemplateEngine.Parsing {
    private static final Pattern NEW_VALUE = Pattern.compile("\\bVALUES\\((\\w+)\\)");

    private final TemplateEngine usual = new DefinedAttributeTemplateEngine();

    static String respell(String sql) {
        return NEW_VALUE
                .matcher(sql)
                .replaceAll("excluded.$1")
                .replace("ON DUPLICATE KEY UPDATE", "ON CONFLICT DO UPDATE SET")
                .replace("INSERT IGNORE", "INSERT OR IGNORE")
                .replace("GREATEST(", "MAX(")
                // A migration is one transaction here, so none is ever half done.
                .replace("ADD COLUMN IF NOT EXISTS", "ADD COLUMN");
    }

    /** Jdbi keeps the result, so each statement is respelled once. */
    @Override
    public Optional<Function<StatementContext, String>> parse(String sql, ConfigRegistry config) {
        return usual.parse(respell(sql), config);
    }
}
