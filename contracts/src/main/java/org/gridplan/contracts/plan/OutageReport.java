package org.gridplan.contracts.plan;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_DEFAULT;
import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.gridplan.contracts.study.Device;
import org.jspecify.annotations.Nullable;

/**
 * Where a grid's outages come from, and what happens after each fault.
 *
 * @param feeders each named by the line that leaves the substation
 * @param faults the dearest first
 * @param overloads the transfers that break a limit and so do not count, the worst first
 * @param peak null where there is no tie
 * @param periods in which the transfers are checked. A result of 0.1.0 has 0: it checked them at the peak, and counted them regardless.
 */
public record OutageReport(
        Indices system,
        List<Indices> feeders,
        List<Indices> buses,
        List<DeviceState> devices,
        List<Tie> ties,
        List<Fault> faults,
        List<Overload> overloads,
        @JsonInclude(NON_NULL) @Nullable Peak peak,
        @JsonInclude(NON_DEFAULT) int periods) {
    /** The indices of the system, whose id is empty, or of a feeder or a bus. A bus has its own interruptions and hours; for the others, those are 0 without customers. */
    public record Indices(
            String id,
            double customers,
            double saifi,
            double saidiHours,
            double caidiHours,
            double asai,
            double ensKwh,
            double cost) {}

    /** A device on a closed line or a tie. The breakers at substations are among them. */
    public record DeviceState(String line, Device.End end, Device device, boolean built) {}

    /** An open line that can be closed after a fault, and the time that takes. */
    public record Tie(String line, double hours, boolean built) {}

    /**
     * The faults of one line or bus in a year. Buses are named by subtree: a bus stands for itself and all that it feeds.
     *
     * @param line null for a fault at a bus, and {@code bus} null for one on a line
     * @param interrupted the subtree that goes dark
     * @param steps in order of time. A bus is back at the first that reaches it, or else after the repair.
     */
    public record Fault(
            @Nullable String line,
            @Nullable String bus,
            double failuresPerYear,
            double repairHours,
            double ensKwh,
            double cost,
            String interrupted,
            List<Step> steps) {}

    /**
     * The switching that is done by some time after a fault.
     *
     * @param isolated the subtree that stays cut off from its substation. The other interrupted buses are back.
     * @param transfers the islands within it that ties bring back
     */
    public record Step(double hours, String isolated, List<Transfer> transfers) {}

    /** A subtree that is fed through a tie. */
    public record Transfer(String island, String tie) {}

    /**
     * An island that no tie can carry, with the tie that comes closest.
     *
     * @param line with {@code bus}, the fault
     * @param limits those that the transfer would break in its worst period, which is at {@code hour} of {@code scenario}
     * @param ensKwh a year's energy that is not supplied because the island waits
     */
    public record Overload(
            @Nullable String line,
            @Nullable String bus,
            Transfer transfer,
            List<Limit> limits,
            double ensKwh,
            @JsonInclude(NON_NULL) @Nullable String scenario,
            @JsonInclude(NON_NULL) @Nullable Double hour) {}

    /** The period with the highest load, net of what is generated, and that load. */
    public record Peak(String scenario, double hour, double loadKw) {}
}
