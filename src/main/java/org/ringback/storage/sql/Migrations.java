package org.ringback.storage.sql;

import java.io.Reader;
import java.io.StringReader;
import java.util.Collection;
import java.util.stream.Stream;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jspecify.annotations.Nullable;

/**
 * The files of {@code sql/}, for Flyway. SQLite takes one of the same name from {@code sql/sqlite/}, if there is one.
 */
record Migrations(boolean forSqlite) implements ResourceProvider {
    @Override
    public @Nullable LoadableResource getResource(String name) {
        return Schema.MIGRATIONS.contains(name) ? new Script(name, text(name)) : null;
    }

    @Override
    public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
        return Schema.MIGRATIONS.stream()
                .filter(name -> name.startsWith(prefix) && Stream.of(suffixes).anyMatch(name::endsWith))
                .<LoadableResource>map(name -> new Script(name, text(name)))
                .toList();
    }

    private String text(String name) {
        if (!forSqlite) {
            return Schema.script(name);
        }
        return Schema.class.getResource("/sql/sqlite/" + name) == null
                ? SqliteDialect.respell(Schema.script(name))
                : Schema.script("sqlite/" + name);
    }

    private static final class Script extends LoadableResource {
        private final String name;
        private final String text;

        Script(String name, String text) {
            this.name = name;
            this.text = text;
        }

        @Override
        public Reader read() {
            return new StringReader(text);
        }

        @Override
        public String getAbsolutePath() {
            return "sql/" + name;
        }

        @Override
        public String getAbsolutePathOnDisk() {
            return getAbsolutePath();
        }

        @Override
        public String getFilename() {
            return name;
        }

        @Override
        public String getRelativePath() {
            return name;
        }
    }
}
