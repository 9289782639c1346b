package org.ringback.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.LoggerContext;
import java.io.PrintWriter;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.ringback.app.command.AuditCommand;
import org.ringback.app.command.BackupCommand;
import org.ringback.app.command.DefaultsCommand;
import org.ringback.app.command.DoctorCommand;
import org.ringback.app.command.InspectCommand;
import org.ringback.app.command.KeyCommand;
import org.ringback.app.command.MoveDatabaseCommand;
import org.ringback.app.command.ReplayCommand;
import org.ringback.app.command.RestoreCommand;
import org.ringback.app.command.ServeCommand;
import org.ringback.app.command.SetupCommand;
import org.ringback.app.command.StaffCommand;
import org.ringback.app.command.UserCommand;
import org.ringback.app.command.VerifyCommand;
import org.ringback.app.command.imports.ImportCommand;
import org.ringback.common.Teardown;
import org.ringback.engine.Failure;
import org.ringback.engine.ThreadName;
import org.ringback.engine.Threads;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;

/** The command line. Results go to standard output, and messages to standard error. */
@CommandLine.Command(
        name = "ringback",
        description = "Follows up 9-1-1 calls that hang up, go silent or are cut off.",
        footer = "%nIn a checkout, `ringback test` runs lint, static checks and all tests.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class)
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            ServeCommand.class,
            SetupCommand.class,
            DoctorCommand.class,
            UserCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            MoveDatabaseCommand.class,
            AuditCommand.class,
            VerifyCommand.class,
            KeyCommand.class,
            ReplayCommand.class,
            ImportCommand.class,
            InspectCommand.class,
            StaffCommand.class,
            DefaultsCommand.class,
            CommandLine.HelpCommand.class);

    /** A command from ringback-lab.jar, which lists its own for {@link ServiceLoader}. */
    public interface AddOn extends Callable<Integer> {}

    /** Whatever a long-running command has started. It is stopped on SIGTERM, before the log is. */
    public final Teardown running = new Teardown();

    private Main() {}

    public static void main(String[] arguments) throws MalformedURLException {
        Main main = new Main();
        Runtime.getRuntime().addShutdownHook(Threads.unstarted(ThreadName.SHUTDOWN, () -> {
            main.running.close();
            ((LoggerContext) LoggerFactory.getILoggerFactory()).stop();
        }));
        CommandLine commandLine = new CommandLine(main);
        if (arguments.length == 0 || !arguments[0].equals("serve")) {
            addOns().forEach(commandLine::addSubcommand);
        }
        COMMANDS.forEach(commandLine::addSubcommand);
        System.exit(commandLine
                .setOut(new PrintWriter(System.out, true, UTF_8))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((fault, command, parsed) -> {
                    if (!(fault instanceof Failure)) {
                        throw fault;
                    }
                    command.getErr().println("ringback: " + fault.getMessage());
                    return 1;
                })
                .execute(arguments));
    }

    /** None, if the lab's jar is not beside this one. */
    private static Iterable<AddOn> addOns() throws MalformedURLException {
        URL jar = new URL(Main.class.getProtectionDomain().getCodeSource().getLocation(), "ringback-lab.jar");
        return ServiceLoader.load(AddOn.class, new URLClassLoader(new URL[] {jar}, Main.class.getClassLoader()));
    }

    public static void runUntilSignalled() throws InterruptedException {
        new CountDownLatch(1).await();
    }

    /** From the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Ringback " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
