package org.gridplan.cli.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignalsTest {
    /** Waits to be stopped, after native code has taken SIGINT as CLP does. */
    static final class Robbed {
        private static final int SIGINT = 2;
        private static final long IGNORED = 1;

        private Robbed() {}

        public static void main(String[] arguments) {
            CompletableFuture<Void> stop = Signals.stopRequested();
            NativeLibrary c = NativeLibrary.getProcess();
            Pointer before = c.getFunction("signal").invokePointer(new Object[] {SIGINT, c.getFunction("getpid")});
            System.out.println(Pointer.nativeValue(before) == IGNORED ? "ignored" : "robbed");
            stop.join();
            System.out.println("stopped");
        }
    }

    /** A terminal signals the child too. Here it alone is signalled, as if the process's own signal had been swallowed. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ctrlCIsHeardAfterNativeCodeHasTakenIt(boolean throughWitness) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Robbed.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            String state = process.inputReader().readLine();
            assumeTrue(!"ignored".equals(state), "Skipped: these tests were started with SIGINT ignored.");
            assertThat(state).isEqualTo("robbed");
            for (int tries = 0;
                    tries < 100
                            && !process.waitFor(200, TimeUnit.MILLISECONDS)
                            && !process.inputReader().ready();
                    tries++) {
                for (ProcessHandle target :
                        (throughWitness ? process.children() : Stream.of(process.toHandle())).toList()) {
                    new ProcessBuilder("sh", "-c", "kill -INT " + target.pid())
                            .start()
                            .waitFor();
                }
            }
            assertThat(process.inputReader().ready()).isTrue();
            assertThat(process.inputReader().readLine()).isEqualTo("stopped");
        } finally {
            process.destroyForcibly();
        }
    }
}
