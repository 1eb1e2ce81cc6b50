package org.gridplan.reports.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gridplan.contracts.plan.Headroom;
import org.gridplan.contracts.plan.OutageReport;
import org.gridplan.contracts.plan.Plan;
import org.gridplan.contracts.plan.PlanDetails;
import org.gridplan.contracts.plan.PlanResult;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.reports.words.Labels;
import org.jspecify.annotations.Nullable;

/** A result looked up by bus and by line. Where it has no plan, the grid is seen as it is today. */
public final class PlanView {
    private final @Nullable Plan plan;
    private final @Nullable OutageReport outages;
    private final ProtectionView protection;
    private final HeadroomView rooms;
    private final List<UnitGroup> resources;
    private final Map<String, List<UnitGroup>> resourcesAt;
    private final PlanLines planLines;
    private final TodayView today;
    private final List<Bus> loadedBuses;
    private final Map<String, Double> furtherKw = new HashMap<>();
    private final Map<String, Boolean> substationExists = new HashMap<>();
    private final Map<String, PlanDetails.BusState> buses = new HashMap<>();
    private final Map<String, PlanDetails.LineState> lines = new HashMap<>();
    private final Map<String, PlanDetails.SubstationState> supplies = new HashMap<>();

    public PlanView(Study study, PlanResult result) {
        this(
                study,
                result.plan(),
                result.details(),
                result.details() == null ? null : result.details().headroom());
    }

    /** The headroom of a plan that no search has run, or of today's grid if the plan is null. */
    public static PlanView of(Study study, @Nullable Plan plan, Headroom headroom) {
        return new PlanView(study, plan, null, headroom);
    }

    private PlanView(Study study, @Nullable Plan plan, @Nullable PlanDetails details, @Nullable Headroom headroom) {
        this.plan = plan;
        planLines = plan == null ? new PlanLines(study, closedToday(study)) : new PlanLines(study, plan);
        today = new TodayView(details == null ? null : details.today());
        outages = details == null ? null : details.outages();
        protection = new ProtectionView(planLines, plan == null ? List.of() : plan.devices(), outages);
        rooms = new HeadroomView(planLines.labels(), headroom, details == null ? List.of() : details.buses());
        resources = UnitGroup.inPlace(study, plan);
        resourcesAt = resources.stream().collect(Collectors.groupingBy(UnitGroup::bus));
        loadedBuses = study.loadedBuses();
        study.loads().forEach(load -> furtherKw.merge(load.bus(), study.grid().loadFactor() * load.pKw(), Double::sum));
        study.substations()
                .forEach(option -> substationExists.merge(option.bus(), option.exists(), Boolean::logicalOr));

        if (details != null) {
            details.buses().forEach(bus -> buses.put(bus.bus(), bus));
            details.lines().forEach(line -> lines.put(line.line(), line));
            details.substations().forEach(supply -> supplies.put(supply.bus(), supply));
        }
    }

    private static List<String> closedToday(Study study) {
        return study.lines().stream()
                .filter(line -> line.status() == Line.Status.FIXED || line.status() == Line.Status.SWITCHABLE)
                .map(Line::line)
                .toList();
    }

    public boolean planned() {
        return plan != null;
    }

    /** The buses, with all the base load that the plan serves there. */
    public List<Bus> buses() {
        return loadedBuses;
    }

    public PlanLines lines() {
        return planLines;
    }

    public TodayView today() {
        return today;
    }

    public HeadroomView rooms() {
        return rooms;
    }

    public @Nullable OutageReport outages() {
        return outages;
    }

    /** The wind, piles, generators and storage that are in place. */
    public List<UnitGroup> resources() {
        return resources;
    }

    public List<UnitGroup> resources(Bus bus) {
        return resourcesAt.getOrDefault(bus.bus(), List.of());
    }

    public GridMap.LineUse use(Line line) {
        if (planLines.builtOpen(line)) {
            return GridMap.LineUse.BUILT_OPEN;
        }
        if (planLines.replaced(line) != null) {
            return GridMap.LineUse.REPLACEMENT;
        }
        return planLines.replacement(line) != null
                ? GridMap.LineUse.REPLACED
                : GridMap.LineUse.of(line, planLines.closed(line));
    }

    public LineFacts facts(Line line) {
        Labels labels = planLines.labels();
        Line old = planLines.replaced(line);
        Line successor = planLines.replacement(line);
        Labels.Types types =
                old != null ? labels.types(old, line) : successor != null ? labels.types(line, successor) : null;
        List<String> beside = planLines.beside(line);
        PlanDetails.LineState state = state(line);
        return new LineFacts(
                line.name(),
                labels.equipment(line),
                labels.type(line),
                labels.kva(line),
                old == null ? null : old.line(),
                successor == null ? null : successor.line(),
                types == null ? null : types.before(),
                types == null ? null : types.after(),
                beside.isEmpty() ? null : String.join(", ", beside),
                state == null ? null : state.minRatio(),
                state == null ? null : state.maxRatio(),
                today.line(line.line()).map(PlanDetails.LineState::maxCurrentA).orElse(null),
                today.line(line.line()).map(PlanDetails.LineState::maxLoading).orElse(null),
                today.lineFault(line.line()),
                protection.facts(line));
    }

    public BusFacts facts(Bus bus) {
        String id = bus.bus();
        return new BusFacts(
                bus.name(),
                furtherKw.getOrDefault(id, 0.0),
                today.minVoltagePu(id),
                today.maxVoltagePu(id),
                today.busFault(id),
                BusFacts.Installed.of(resources(bus)),
                rooms.facts(id));
    }

    public PlanDetails.@Nullable LineState state(Line line) {
        return lines.get(line.line());
    }

    public PlanDetails.@Nullable BusState state(Bus bus) {
        return buses.get(bus.bus());
    }

    public PlanDetails.@Nullable SubstationState supply(Bus bus) {
        return supplies.get(bus.bus());
    }

    /** Null where the bus neither has nor could have a substation. */
    public GridMap.@Nullable SubstationUse substation(Bus bus) {
        Boolean exists = substationExists.get(bus.bus());
        if (exists == null) {
            return null;
        }
        if (plan != null && plan.substations().containsKey(bus.bus())) {
            return exists ? GridMap.SubstationUse.EXTENDED : GridMap.SubstationUse.BUILT;
        }
        return exists ? GridMap.SubstationUse.EXISTING : GridMap.SubstationUse.NOT_BUILT;
    }

    public int chargers(Bus bus) {
        return plan == null ? 0 : plan.stations().getOrDefault(bus.bus(), 0);
    }

    public int windUnits(Bus bus) {
        return plan == null ? 0 : plan.windUnits().getOrDefault(bus.bus(), 0);
    }

    public int piles(Bus bus) {
        return plan == null ? 0 : plan.piles().getOrDefault(bus.bus(), 0);
    }
}
