package org.ringback.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jdbi.v3.core.JdbiException;
import org.ringback.app.Config;
import org.ringback.app.Settings;
import org.ringback.engine.Failure;
import org.ringback.feature.identity.AccountList;
import org.ringback.feature.identity.Accounts;
import org.ringback.http.access.Role;
import org.ringback.storage.copy.LocalCopies;
import org.ringback.storage.folder.DataFolder;
import org.ringback.storage.sql.Database;
import picocli.CommandLine;

/** Works on the data folder's copy of the accounts, so the server and the database may each be running or stopped. */
@CommandLine.Command(
        name = "user",
        description = "Makes the first administrator, sets a lost password, or removes a lost authenticator app.")
public final class UserCommand {
    @CommandLine.Spec
    private CommandLine.Model.CommandSpec spec;

    /** What both subcommands take. */
    static final class Who {
        @CommandLine.Option(
                names = "--config",
                required = true,
                paramLabel = "FILE",
                description = "The server's config.")
        private Path config;

        @CommandLine.Parameters(
                paramLabel = "NAME",
                description = "What they sign in as, and what the record calls them.")
        private String name;
    }

    @CommandLine.Command(
            name = "add",
            description = "Adds a user. Asks for the password, or reads it from standard input.")
    void add(
            @CommandLine.Mixin Who who,
            @CommandLine.Option(
                            names = "--roles",
                            split = ",",
                            defaultValue = "administrator",
                            paramLabel = "ROLE",
                            description = "Any of ${COMPLETION-CANDIDATES}. Default: ADMINISTRATOR.")
                    List<Role> roles) {
        AccountList.User user = change(who, accounts -> accounts.addUser(who.name, password(), roles));
        spec.commandLine().getOut().println(user.name() + " can now sign in, as " + user.roles());
    }

    @CommandLine.Command(name = "password", description = "Sets a user's password, and ends their sessions.")
    void password(@CommandLine.Mixin Who who) {
        AccountList.User user = change(who, accounts -> accounts.setPassword(local(accounts, who), password()));
        spec.commandLine().getOut().println(user.name() + " has a new password");
    }

    @CommandLine.Command(name = "remove-totp", description = "Removes a user's authenticator app, as when it is lost.")
    void removeTotp(@CommandLine.Mixin Who who) {
        AccountList.User user = change(who, accounts -> accounts.setTotp(local(accounts, who), null));
        spec.commandLine().getOut().println(user.name() + " now signs in with a password alone");
    }

    private static String local(Accounts accounts, Who who) {
        AccountList.User user =
                accounts.refresh().user(who.name).orElseThrow(() -> new Failure("There is no user " + who.name));
        if (user.subject() != null) {
            throw new Failure(user.name() + " uses single sign-on. Add a local user under another name.");
        }
        return user.name();
    }

    private AccountList.User change(Who who, Function<Accounts, AccountList.User> change) {
        Config config = Settings.load(who.config).config();
        DataFolder folder = new DataFolder(config.data().toAbsolutePath());
        try {
            folder.create();
            folder.requireReadable();
        } catch (IOException fault) {
            throw new Failure("Cannot use the data folder " + folder.path(), fault);
        }
        boolean hasDatabase = config.database().url() != null || Files.exists(folder.embeddedDatabase());
        try (LocalCopies copies = new LocalCopies(folder.path(), List.of(Accounts.TABLE));
                Database database = hasDatabase ? new Database(folder.path(), config.database()) : null) {
            copies.readOldFiles();
            boolean reached = database == null || merge(copies, database);
            AccountList.User user = change.apply(Accounts.ofCommand(copies));
            if (database != null && !(reached && merge(copies, database))) {
                spec.commandLine()
                        .getErr()
                        .println(
                                "ringback: " + database.name()
                                        + " cannot be reached. The change is kept in this data folder, whose server will pass it on.");
            }
            return user;
        }
    }

    private static boolean merge(LocalCopies copies, Database database) {
        try {
            copies.merge(database.jdbi());
            return true;
        } catch (JdbiException away) {
            return false;
        }
    }

    /** Never an argument, which other users of the machine could read. */
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal, on all but Java 22 to 24.
    private static String password() {
        Console terminal = System.console();
        if (terminal == null) {
            try {
                return requireNonNullElse(new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine(), "");
            } catch (IOException fault) {
                throw new Failure("Cannot read the password", fault);
            }
        }
        char[] typed = requireNonNullElse(terminal.readPassword("Password: "), new char[0]);
        if (!Arrays.equals(typed, terminal.readPassword("The same again: "))) {
            throw new Failure("The two passwords differ");
        }
        return new String(typed);
    }
}
