package org.gridplan.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.gridplan.cli.batch.CompareCommand;
import org.gridplan.cli.batch.SweepCommand;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.cli.console.Messages;
import org.gridplan.cli.evaluation.EvaluateCommand;
import org.gridplan.cli.grid.HeadroomCommand;
import org.gridplan.cli.grid.ImportCommand;
import org.gridplan.cli.grid.PowerFlowCommand;
import org.gridplan.cli.grid.ReliabilityCommand;
import org.gridplan.cli.planning.PlanCommand;
import org.gridplan.cli.roadmap.RoadmapCommand;
import org.gridplan.cli.stack.BrokerCommand;
import org.gridplan.cli.stack.QuickExit;
import org.gridplan.cli.stack.ServeCommand;
import org.gridplan.cli.stack.Stack;
import org.gridplan.cli.study.CheckCommand;
import org.gridplan.cli.study.InitCommand;
import org.gridplan.cli.traffic.TrafficCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The root command. Quarkus and Kafka start only in the subcommands that need them, so the others start at once. */
@Command(
        name = "gridplan",
        description = "Plans lines, substations, wind turbines and EV charging for a distribution grid.",
        mixinStandardHelpOptions = true,
        versionProvider = Gridplan.Version.class,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false)
public final class Gridplan {
    /** In the order of the help text. */
    private static final List<Class<?>> SUBCOMMANDS = List.of(
            InitCommand.class,
            CheckCommand.class,
            PlanCommand.class,
            RoadmapCommand.class,
            EvaluateCommand.class,
            CompareCommand.class,
            SweepCommand.class,
            ImportCommand.class,
            PowerFlowCommand.class,
            ReliabilityCommand.class,
            HeadroomCommand.class,
            TrafficCommand.class,
            ServeCommand.class,
            BrokerCommand.class,
            CommandLine.HelpCommand.class);

    private Gridplan() {}

    public static void main(String[] arguments) {
        Locale.setDefault(Locale.ROOT);
        System.setOut(new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8));
        System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8));
        if (arguments.length > 1
                && List.of("plan", "roadmap", "evaluate", "compare", "sweep").contains(arguments[0])) {
            Stack.preload();
        }
        QuickExit.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    /** Runs one command line, and returns its {@link ExitStatus}. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine command = commandLine(arguments)
                .setOut(out)
                .setErr(err)
                .setUsageHelpWidth(100)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, given) -> Messages.usageError(mistake))
                .setExecutionExceptionHandler((failure, where, parsed) -> Messages.failure(err, failure));
        try {
            if (arguments.length == 0) {
                command.usage(err);
                return ExitStatus.BAD_INPUT;
            }
            return command.execute(arguments);
        } catch (VirtualMachineError | LinkageError e) {
            return Messages.failure(err, e);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Only the subcommand that is named is set up, since reading all their options takes longer than most of them run. */
    private static CommandLine commandLine(String... arguments) {
        List<Class<?>> named = SUBCOMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type != CommandLine.HelpCommand.class
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        CommandLine root = new CommandLine(new Gridplan());
        (named.isEmpty() ? SUBCOMMANDS : named).forEach(root::addSubcommand);
        return root;
    }

    /** The version that the build wrote. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            Properties build = new Properties();
            try (InputStream in = Gridplan.class.getResourceAsStream("version.properties")) {
                build.load(in);
            }
            return new String[] {"gridplan " + build.getProperty("version")};
        }
    }
}
