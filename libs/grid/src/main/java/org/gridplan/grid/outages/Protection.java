package org.gridplan.grid.outages;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gridplan.contracts.BadStudyException;
import org.gridplan.contracts.plan.BuiltDevice;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Line;
import org.gridplan.grid.network.Network;

/**
 * What a plan builds for its outages alone. Immutable.
 *
 * @param devices the device options that are built, by their places in the study's table, in rising order
 * @param openLines the candidates that are built and left open, in rising order
 */
public record Protection(List<Integer> devices, List<Integer> openLines) {

    public static final Protection NONE = new Protection(List.of(), List.of());

    /**
     * Reads a plan that is given by ids.
     *
     * @throws BadStudyException if it names what the study does not offer
     */
    public static Protection of(Network network, Plan plan) {
        List<BuiltDevice> offered =
                network.study().deviceOptions().stream().map(Protection::named).toList();
        Set<List<Object>> ends = new HashSet<>();
        for (BuiltDevice device : plan.devices()) {
            String place = "The plan builds the device '" + Decision.choiceOf(device.end(), device.device())
                    + "' on line '" + device.line() + "', ";
            if (!offered.contains(device)) {
                throw new BadStudyException(
                        place + "which the study does not offer. Add it to device_options, or leave it out.");
            }
            if (!ends.add(List.of(device.line(), device.end()))) {
                throw new BadStudyException(place + "and another at the same end. Keep one.");
            }
        }
        Set<String> closed = Set.copyOf(plan.closedLines());
        return new Protection(
                plan.devices().stream().map(offered::indexOf).sorted().toList(),
                plan.builtLines().stream()
                        .filter(line -> !closed.contains(line))
                        .map(network::lineIndex)
                        .filter(line -> network.line(line).status() == Line.Status.CANDIDATE)
                        .distinct()
                        .sorted()
                        .toList());
    }

    /** An option as a plan names it. */
    public static BuiltDevice named(DeviceOption option) {
        return new BuiltDevice(option.line(), option.end(), option.device());
    }
}
