package org.gridplan.cli.grid;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.gridplan.cli.console.ExitStatus;
import org.gridplan.contracts.plan.OutageReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Counts the outages of today's grid or of a plan, with no broker. */
@Command(
        name = "reliability",
        sortOptions = false,
        description = "Gives the outage indices, the dearest faults and the N-1 table.")
@SuppressWarnings("NullAway.Init") // Picocli fills the fields.
public final class ReliabilityCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private GridOptions input;

    @Override
    public Integer call() throws IOException {
        GridOptions.Subject subject = input.read(spec.commandLine().getErr());
        OutageReport report = subject.grid().outages();
        input.print(
                spec.commandLine().getOut(),
                new Answer(
                        subject.study().name(),
                        subject.study().currency(),
                        report.system(),
                        subject.grid().unfedBuses(),
                        report),
                () -> OutageSummary.of(subject, report));
        return ExitStatus.OK;
    }

    /** The report with the system's indices at its top level. */
    record Answer(
            String study,
            String currency,
            @JsonUnwrapped @JsonIgnoreProperties("id") OutageReport.Indices indices,
            List<String> unfedBuses,
            @JsonUnwrapped @JsonIgnoreProperties("system") OutageReport report) {}
}
