package org.gridplan.cli.console;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import picocli.CommandLine;

/** The one place where problems and failures become text for the user. */
public final class Messages {
    private Messages() {}

    public static void warn(PrintWriter err, List<Problem> warnings) {
        warnings.forEach(warning -> err.println("warning: " + warning.describe()));
        err.flush();
    }

    /** Text from a study or a server, without the control characters that a terminal would act on. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }

    /** Prints a mistake on the command line, and returns the exit status. */
    public static int usageError(CommandLine.ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("error: " + printable(String.valueOf(mistake.getMessage())));
        CommandLine.UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitStatus.BAD_INPUT;
    }

    /** Prints why a command stopped, and returns the exit status. */
    public static int failure(PrintWriter err, Throwable thrown) {
        if (System.getenv("GRIDPLAN_DEBUG") != null) {
            thrown.printStackTrace(err);
        }
        Throwable failure = thrown;
        while (isWrapper(failure) && failure.getCause() != null) {
            failure = failure.getCause();
        }
        if (failure instanceof StudyException refused) {
            warn(err, refused.warnings());
            refused.problems().forEach(problem -> err.println("error: " + problem.describe()));
            if (refused.problems().size() > 1) {
                err.println(refused.problems().size() + " problems.");
            }
            return ExitStatus.BAD_INPUT;
        }
        err.println("error: " + printable(describe(failure)));
        if (failure instanceof CommandFailure known) {
            return known.exitStatus();
        }
        boolean badInput = failure instanceof BadStudyException
                || failure instanceof NoSuchFileException
                || failure instanceof InvalidPathException;
        return badInput ? ExitStatus.BAD_INPUT : ExitStatus.FAILED;
    }

    private static boolean isWrapper(Throwable failure) {
        return failure instanceof CompletionException
                || failure instanceof ExecutionException
                || failure instanceof UncheckedIOException;
    }

    /** What went wrong, in a sentence. */
    public static String describe(Throwable failure) {
        String message =
                Objects.toString(failure.getMessage(), failure.getClass().getSimpleName());
        if (failure instanceof NoSuchFileException) {
            return message + ": there is no such file or folder.";
        }
        if (failure instanceof AccessDeniedException) {
            return message + ": permission denied.";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return message + ": a file of that name is in the way.";
        }
        if (failure instanceof OutOfMemoryError) {
            return "Out of memory. Allow more, for instance with GRIDPLAN_JAVA_OPTS=-Xmx8g.";
        }
        boolean forUsers = failure instanceof CommandFailure
                || failure instanceof BadStudyException
                || failure instanceof InvalidPathException
                || failure instanceof IOException;
        return forUsers ? message : "Unexpected failure: " + message + " (GRIDPLAN_DEBUG=1 shows where).";
    }
}
