package org.ringback.app.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ringback.app.Settings;
import org.ringback.engine.Failure;
import org.ringback.feature.identity.AccountList;
import org.ringback.feature.identity.Accounts;
import org.ringback.http.access.Role;
import picocli.CommandLine;

/** Works on the data folder itself, so it needs neither a running server nor a stopped one. */
@CommandLine.Command(name = "user", description = "Makes the first administrator, or sets a lost password.")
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

        Accounts accounts() {
            return new Accounts(Settings.load(config).config().data());
        }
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
        AccountList.User user = who.accounts().addUser(who.name, password(), roles);
        spec.commandLine().getOut().println(user.name() + " can now sign in, as " + user.roles());
    }

    @CommandLine.Command(name = "password", description = "Sets a user's password, and ends their sessions.")
    void password(@CommandLine.Mixin Who who) {
        Accounts accounts = who.accounts();
        if (accounts.refresh().user(who.name).isEmpty()) {
            throw new Failure("There is no user " + who.name);
        }
        spec.commandLine()
                .getOut()
                .println(accounts.setPassword(who.name, password()).name() + " has a new password");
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
