package org.gridplan.importers.offers;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.text.Words;
import org.gridplan.grid.network.Corridors;
import org.gridplan.grid.network.Network;
import org.gridplan.importers.model.CaseBranch;
import org.gridplan.importers.model.CaseGrid;
import org.gridplan.importers.model.CaseStudy;
import org.gridplan.importers.model.ImportOptions;
import org.gridplan.importers.offers.CatalogueOffers.Offer;
import org.gridplan.studies.flow.PeakState;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;
import org.jspecify.annotations.Nullable;

/** Makes the priced study of a case, with all on offer that its lines, transformers and sources need for more load. */
public final class Reinforcement {
    /** The multiple of today's flows that what is on offer can carry: twice the load, with its losses and a margin. */
    private static final double GROWTH = 2.5;

    private static final int MAX_NEW_TRANSFORMERS = 3;
    private static final double PLACEHOLDER_PER_KVA = 40;
    private static final double PLACEHOLDER_PER_KWH = 0.1;

    private final String file;
    private final CaseGrid grid;

    /** Today's power flow, with the case's generation and without. Empty if it has no solution. */
    private final List<PeakState> today = new ArrayList<>();

    private final List<Problem> notes;
    private final List<String> twins = new ArrayList<>();
    private final List<String> restricted = new ArrayList<>();
    private final List<String> irreplaceable = new ArrayList<>();

    /** Takes a grid to change, and its power flow if it has one. */
    public Reinforcement(String file, CaseGrid grid, @Nullable PeakState today, List<Problem> notes) {
        this.file = file;
        this.grid = grid;
        if (today != null) {
            this.today.add(today);
            Network dark = new Network(today.network().study().withLoads(List.of()));
            Stream.of(new PeakState(dark, today.topology()))
                    .filter(PeakState::converged)
                    .forEach(this.today::add);
        }
        this.notes = notes;
    }

    public Study study(String name, ImportOptions options) {
        if (grid.perUnitOnly) {
            throw new StudyException(Problem.inFile(
                    file,
                    "The case gives no voltage level, so a catalogue's ohms and amperes cannot be set against its own.",
                    "Give each bus its BASE_KV."));
        }
        LineOffers lines = new LineOffers(file, grid, options.lineTypes(), notes);
        lines.measure();
        CatalogueOffers transformers = options.transformerTypes() == null
                ? null
                : new TransformerOffers(file, grid, options.transformerTypes(), notes);
        // On its line, a core's loss is priced, and goes with a transformer that is opened or replaced.
        grid.branches.forEach(branch -> branch.noLoadKw = Math.max(
                0, branch.coreKw.values().stream().mapToDouble(kw -> kw).sum()));
        for (List<CaseBranch> corridor : grid.corridors()) {
            CaseBranch first = corridor.stream()
                    .filter(branch -> branch.closed)
                    .findFirst()
                    .orElse(corridor.get(0));
            if (first.kind != CaseBranch.Kind.TRANSFORMER) {
                offer(lines, corridor, addCircuit(first, corridor, lines));
            } else if (transformers != null) {
                offer(transformers, corridor, addTransformers(first, corridor, transformers));
            } else {
                addTwins(first, corridor);
            }
        }
        note(
                "These keep their derating and their switches' ratings when they are replaced, so each replacement is a row of its own: ",
                restricted,
                "Raise max_a on those rows if the switches are renewed too.");
        note(
                "These parallel circuits are derated or behind a weaker switch, and cannot be replaced: ",
                irreplaceable,
                "Give them upgrades in lines.csv if a replacement may carry its whole rating.");
        Study study = CaseStudy.of(name, grid);
        notes.add(Problem.inFile(
                file,
                "The price of losses, " + Numeral.brief(PLACEHOLDER_PER_KWH) + " a kWh, is a placeholder, as are the"
                        + " discount rate, the lives, and a load that is at its peak all year.",
                "Set them under economics in study.yaml, in the catalogue's currency, and in profiles.csv."));
        placeholder("new transformers", twins, "lines.csv, or import with --transformer-types");
        // The costs are now in the currency of the catalogue, which does not name it.
        return study.withCurrency("")
                .withEconomics(study.economics().withLossPerKwh(PLACEHOLDER_PER_KWH))
                .withSubstations(List.copyOf(extended(study)));
    }

    private void placeholder(String what, List<String> ids, String table) {
        note(
                "The price of these " + what + ", " + Numeral.brief(PLACEHOLDER_PER_KVA) + " a kVA, is a placeholder: ",
                ids,
                "Write your own in the cost column of " + table + ".");
    }

    private void note(String message, List<String> ids, String remedy) {
        if (!ids.isEmpty()) {
            notes.add(Problem.inFile(file, message + Words.some(ids) + ".", remedy));
        }
    }

    private double now(ToDoubleFunction<PeakState> figure) {
        return today.stream().mapToDouble(figure).max().orElse(0);
    }

    /** The current that a corridor is to carry, as kVA at 1 pu. */
    private double wantedKva(List<CaseBranch> corridor) {
        return GROWTH
                * corridor.stream()
                        .mapToDouble(branch ->
                                now(state -> state.currentKva(state.network().lineIndex(branch.id))))
                        .sum();
    }

    /** How many units of a size to offer beside those that stand, were all of that size. */
    private int furtherUnits(List<CaseBranch> corridor, double kva) {
        return (int) Math.max(
                1, Math.min(MAX_NEW_TRANSFORMERS, Math.ceil(wantedKva(corridor) / kva) - corridor.size()));
    }

    /** Offers twins of a transformer beside it. One without a rating needs none. */
    private void addTwins(CaseBranch first, List<CaseBranch> corridor) {
        if (!Double.isFinite(first.rating.toKva())) {
            return;
        }
        double kva = first.nameplate == null ? first.rating.toKva() : first.nameplate.ratingKva();
        for (int count = 1; count <= furtherUnits(corridor, first.maxKva()); count++) {
            CaseBranch twin = beside(first, count);
            twin.cost = PLACEHOLDER_PER_KVA * kva;
            twins.add(twin.id);
        }
    }

    /** Offers units of the largest type beside a transformer, which {@link #offer} lets be of the others too. */
    private List<CaseBranch> addTransformers(CaseBranch first, List<CaseBranch> corridor, CatalogueOffers types) {
        return types.onOffer(first).stream()
                .limit(1)
                .flatMap(largest -> IntStream.rangeClosed(1, furtherUnits(corridor, largest.kvaIn(first)))
                        .mapToObj(count -> beside(first, count, largest)))
                .toList();
    }

    /** Offers a further circuit of the strongest type, where that type in place of each circuit would not do. */
    private List<CaseBranch> addCircuit(CaseBranch first, List<CaseBranch> corridor, CatalogueOffers types) {
        return types.onOffer(first).stream()
                .limit(1)
                .filter(strongest -> wantedKva(corridor)
                        > (strongest.kvaIn(first) < strongest.kva() ? 1 : corridor.size()) * strongest.kvaIn(first))
                .map(strongest -> beside(first, 1, strongest))
                .toList();
    }

    private CaseBranch beside(CaseBranch first, int count, Offer type) {
        CaseBranch unit = beside(first, count);
        type.describe(unit);
        return unit;
    }

    /** A further circuit comes with switches of its own. */
    private CaseBranch beside(CaseBranch first, int count) {
        CaseBranch twin = candidate(first, first.id + ".new" + (count == 1 ? "" : count));
        twin.name = first.name == null ? null : Names.label("Beside " + first.name);
        twin.parallel = true;
        twin.switchgear = CaseBranch.Rating.NONE;
        return twin;
    }

    private CaseBranch candidate(CaseBranch like, String id) {
        CaseBranch candidate = like.copy();
        candidate.id = id;
        candidate.closed = false;
        grid.branches.add(candidate);
        return candidate;
    }

    /** Makes a corridor's branches replaceable. Many circuits get only the strongest types, as they combine in too many ways. */
    private void offer(CatalogueOffers types, List<CaseBranch> corridor, List<CaseBranch> added) {
        int max = Math.max(0, (int) Math.pow(Corridors.MAX_WAYS, 1.0 / (corridor.size() + added.size())) - 2);
        for (CaseBranch branch : corridor) {
            List<Offer> offers = types.onOffer(branch).stream().limit(max).toList();
            if (offers.stream().allMatch(offer -> offer.kvaIn(branch) == offer.kva())) {
                branch.upgrades = !offers.isEmpty() && types.isAny(branch, offers.size())
                        ? List.of(Line.ANY_TYPE)
                        : offers.stream().map(Offer::type).toList();
            } else if (branch.parallel) {
                irreplaceable.add(branch.id);
            } else {
                restricted.add(branch.id);
                offers.forEach(offer -> offer.describe(candidate(branch, branch.id + "/" + offer.type())));
            }
        }
        for (CaseBranch unit : added) {
            if (unit.kind == CaseBranch.Kind.TRANSFORMER && unit.derating >= 1) {
                unit.upgrades = types.onOffer(unit).stream()
                        .limit(max)
                        .skip(1)
                        .map(Offer::type)
                        .toList();
            }
        }
    }

    /** The substations, with an extension for each whose limits the case states. */
    private List<SubstationOption> extended(Study study) {
        List<SubstationOption> options = new ArrayList<>(study.substations());
        List<String> buses = new ArrayList<>();
        double ample = grid.ampleKva();
        for (int place = 0; place < study.substations().size(); place++) {
            SubstationOption source = study.substations().get(place);
            int at = place;
            double supplied = today.isEmpty()
                    ? ample / GROWTH
                    : now(state -> Math.hypot(state.supplyKw(at), state.supplyKvar(at)));
            double min = Math.min(source.capacityKw(), source.capacityKvar());
            if (min < GROWTH * supplied) {
                double kva = CaseStudy.roundedUp(GROWTH * supplied - min);
                options.add(new SubstationOption(
                        source.bus(),
                        "extension",
                        kva,
                        kva,
                        PLACEHOLDER_PER_KVA * kva,
                        0,
                        source.sourcePu(),
                        null,
                        null));
                buses.add(source.bus());
            }
        }
        placeholder("sources' extensions", buses, "substations.csv");
        return options;
    }
}
