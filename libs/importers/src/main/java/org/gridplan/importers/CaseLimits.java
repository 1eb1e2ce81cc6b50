package org.gridplan.importers;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.GridSettings;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.text.Words;
import org.gridplan.grid.flow.Taps;
import org.gridplan.grid.network.Network;
import org.gridplan.importers.model.CaseGrid;
import org.gridplan.importers.model.CaseStudy;
import org.gridplan.studies.flow.PeakState;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.text.Numeral;

/**
 * Widens the limits of a case so that it can be planned. A power flow reads no limit, so published cases carry
 * placeholders that their own grids break. A limit stays wherever a configuration is found that meets it, and so does
 * every transformer's nameplate rating.
 */
final class CaseLimits {
    private static final String KEEP = "Import without --widen-limits to keep the case's limits.";
    /** Voltage limits move in steps of this size, and at least a fifth of a step clear of the voltage found. */
    private static final double STEP_PU = 0.05;

    private final String file;
    private final List<Problem> warnings;
    private final CaseGrid origin;

    /** The lines whose ratings are no placeholders. */
    private final Set<String> nameplates;

    private Study study;

    private CaseLimits(Study study, CaseGrid origin, String file, List<Problem> warnings) {
        this.study = study;
        this.origin = origin;
        nameplates = origin.branches.stream()
                .filter(branch -> branch.nameplate != null)
                .map(branch -> branch.id)
                .collect(Collectors.toSet());
        this.file = file;
        this.warnings = warnings;
    }

    /** Returns the study of a case with limits that some configuration meets, and adds a warning for each change. */
    static Study widen(Study study, CaseGrid origin, String file, List<Problem> warnings) {
        CaseLimits limits = new CaseLimits(study, origin, file, warnings);
        limits.widen();
        return limits.study;
    }

    /** A warning if no configuration is found within a study's limits, which a plan will then prove or disprove. */
    static List<Problem> doubt(Study study, String file) {
        Network network = new Network(study);
        PeakState today = new PeakState(network, Reconfiguration.nearestToToday(network));
        PeakState nearest = Reconfiguration.minimise(today, LimitExcess::total);
        String breach = LimitExcess.worstBreach(nearest);
        return breach.isEmpty() || (nearest.converged() && meetsLimitsWithTaps(nearest))
                ? List.of()
                : List.of(
                        Problem.inFile(
                                file,
                                "The case's limits are kept, and there may be no plan: in the best configuration found, "
                                        + breach + ".",
                                "Import with --line-types or --transformer-types to reinforce the grid, or with --widen-limits if the limits are placeholders."));
    }

    private PeakState today() {
        Network network = new Network(study);
        return new PeakState(network, Reconfiguration.nearestToToday(network));
    }

    private void widen() {
        PeakState today = today();
        if (today.converged() && LimitExcess.ofSources(today) > 0) {
            liftSources(today, "Today");
            today = today();
        }
        PeakState nearest = Reconfiguration.minimise(today, LimitExcess::total);
        if (!nearest.converged()) {
            warnings.add(Problem.inFile(
                    file,
                    "No configuration was found that can carry the load at any voltage, so there may be no plan.",
                    "Check the units of the loads, the impedances and the voltage level."));
            return;
        }
        if (LimitExcess.total(nearest) == 0 || tapsMend(nearest)) {
            return;
        }
        // Where a limit must be widened anyway, it is widened enough to admit the configuration with the least losses
        // too.
        PeakState leanest = Reconfiguration.minimise(nearest, PeakState::lossKw);
        if (LimitExcess.total(leanest) == 0) {
            return;
        }
        List<PeakState> admitted = List.of(nearest, leanest);
        if (LimitExcess.ofSources(nearest) > 0) {
            liftSources(nearest, "In the best configuration found");
        }
        for (int side : new int[] {-1, 1}) {
            if (LimitExcess.ofVoltages(nearest, side) > 0) {
                widenVoltages(admitted, side);
            }
        }
        if (LimitExcess.ofCurrents(nearest) > 0) {
            liftRatings(admitted);
        }
    }

    private boolean tapsMend(PeakState state) {
        // A raised tap relieves no winding that feeds it.
        return meetsLimitsWithTaps(state) && overloadedNameplates(state).isEmpty();
    }

    private static boolean meetsLimitsWithTaps(PeakState state) {
        if (state.network().study().lines().stream().allMatch(line -> line.minRatio() == null)) {
            return false;
        }
        PeakState raised = state.tapped(Taps::raised);
        PeakState best = Reconfiguration.minimise(raised, LimitExcess::total);
        // A raised tap holds its bus at the ceiling, give or take a rounding.
        return best.converged() && LimitExcess.total(best) < 1e-9;
    }

    private List<String> overloadedNameplates(PeakState state) {
        return IntStream.range(0, study.lines().size())
                .filter(line -> state.loading(line) > 1
                        && nameplates.contains(study.lines().get(line).line()))
                .mapToObj(line -> String.format(
                        Locale.ROOT, "%s at %.1f%%", study.lines().get(line).line(), 100 * state.loading(line)))
                .toList();
    }

    private void liftSources(PeakState state, String when) {
        int worst = LimitExcess.worst(study.substations().size(), source -> LimitExcess.ofSource(state, source));
        SubstationOption broken = study.substations().get(worst);
        double ample = origin.ampleKva();
        boolean generates = origin.generates();
        List<SubstationOption> lifted = study.substations().stream()
                .map(source -> source.withCapacity(
                        Math.max(ample, source.capacityKw()),
                        Math.max(ample, source.capacityKvar()),
                        Math.max(generates ? ample : 0, source.exportKw())))
                .toList();
        study = study.withSubstations(lifted);
        warn(String.format(
                Locale.ROOT,
                "%s the source at bus %s supplies %.0f kW and %.0f kvar, beyond its limits of %s kW, %s kvar and %s kW"
                        + " of export. So every source is given at least %s kW and kvar%s.",
                when,
                broken.bus(),
                state.supplyKw(worst),
                state.supplyKvar(worst),
                Numeral.brief(broken.capacityKw()),
                Numeral.brief(broken.capacityKvar()),
                Numeral.brief(broken.exportKw()),
                Numeral.brief(ample),
                generates ? ", in both directions" : ""));
    }

    private void widenVoltages(List<PeakState> admitted, int side) {
        Network network = admitted.get(0).network();
        double extreme = Double.NEGATIVE_INFINITY;
        int worst = 0;
        for (PeakState state : admitted) {
            for (int bus = 0; bus < network.busCount(); bus++) {
                if (LimitExcess.ofBus(state, bus, side) > 0 && side * state.voltagePu(bus) > extreme) {
                    extreme = side * state.voltagePu(bus);
                    worst = bus;
                }
            }
        }
        double limit = Math.max(STEP_PU, Numeral.tidy(side * STEP_PU * Math.ceil(extreme / STEP_PU + 0.2)));
        double floor = side < 0 ? limit : Double.POSITIVE_INFINITY;
        double ceiling = side > 0 ? limit : 0;
        GridSettings old = study.grid();
        GridSettings grid = old.withVoltageLimits(Math.min(old.minPu(), floor), Math.max(old.maxPu(), ceiling));
        List<Bus> buses = study.buses().stream()
                .map(bus -> bus.withVoltageLimits(
                        CaseStudy.own(
                                Math.min(Objects.requireNonNullElse(bus.minPu(), old.minPu()), floor), grid.minPu()),
                        CaseStudy.own(
                                Math.max(Objects.requireNonNullElse(bus.maxPu(), old.maxPu()), ceiling), grid.maxPu())))
                .toList();
        study = study.withGrid(grid).withBuses(buses);
        warn(String.format(
                Locale.ROOT,
                "No configuration was found that meets the voltage limits: bus %s comes to %.4f pu, and its limit is"
                        + " %s. So every %s %s pu is moved there.",
                network.bus(worst).bus(),
                side * extreme,
                Numeral.brief(side < 0 ? network.minPu(worst) : network.maxPu(worst)),
                side < 0 ? "lower limit above" : "upper limit below",
                Numeral.brief(limit)));
    }

    private void liftRatings(List<PeakState> admitted) {
        List<Line> lines = new ArrayList<>(study.lines());
        List<String> lifted = new ArrayList<>();
        for (int place = 0; place < lines.size(); place++) {
            Line line = lines.get(place);
            if (Math.max(admitted.get(0).loading(place), admitted.get(1).loading(place)) > 1
                    && !nameplates.contains(line.line())) {
                lifted.add(line.line());
                lines.set(place, line.unrated());
            }
        }
        study = study.withLines(List.copyOf(lines));
        if (!lifted.isEmpty()) {
            warn("No configuration was found that meets the ratings. So these overloaded lines are given none: "
                    + Words.some(lifted) + ".");
        }
        List<String> kept = overloadedNameplates(admitted.get(0));
        if (!kept.isEmpty()) {
            warnings.add(Problem.inFile(
                    file,
                    "No configuration was found that relieves these transformers, so there may be no plan: "
                            + Words.some(kept) + ".",
                    "Import with --transformer-types to offer new ones."));
        }
    }

    private void warn(String message) {
        warnings.add(Problem.inFile(file, message + " These widened limits are not the case's.", KEEP));
    }
}
