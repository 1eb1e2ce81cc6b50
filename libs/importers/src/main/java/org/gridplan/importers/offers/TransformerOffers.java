package org.gridplan.importers.offers;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.gridplan.contracts.study.Nameplate;
import org.gridplan.contracts.study.TransformerType;
import org.gridplan.contracts.study.Windings;
import org.gridplan.contracts.text.Words;
import org.gridplan.importers.model.CaseBranch;
import org.gridplan.importers.model.CaseGrid;
import org.gridplan.studies.problems.Problem;
import org.gridplan.studies.problems.StudyException;
import org.gridplan.studies.text.Numeral;

/** Offers each transformer the three-phase types of a catalogue that are made for its voltages. */
final class TransformerOffers implements CatalogueOffers {
    private final List<TransformerType> types;

    /** Reads the catalogue, adds its types to the grid, and names the transformers for which it has none. */
    TransformerOffers(String file, CaseGrid grid, Path path, List<Problem> notes) {
        types = CatalogueTable.transformerTypes(path, notes);
        types.forEach(type -> grid.transformerTypes.put(type.type(), type));
        List<CaseBranch> all = grid.branches.stream()
                .filter(branch -> branch.kind == CaseBranch.Kind.TRANSFORMER)
                .toList();
        List<String> unserved = new ArrayList<>();
        for (CaseBranch branch : all) {
            if (onOffer(branch).isEmpty()) {
                unserved.add(branch.id + " (" + Numeral.brief(Math.max(branch.from.kv, branch.to.kv)) + "/"
                        + Numeral.brief(Math.min(branch.from.kv, branch.to.kv)) + " kV)");
            }
        }
        String remedy = "Add three-phase types with those high_kv and low_kv, and a cost.";
        if (!unserved.isEmpty() && unserved.size() == all.size()) {
            throw new StudyException(Problem.inFile(
                    String.valueOf(path.getFileName()),
                    "No type on offer is made for any of the case's transformers: " + Words.some(unserved) + ".",
                    remedy));
        } else if (!unserved.isEmpty()) {
            notes.add(Problem.inFile(
                    file,
                    "These transformers cannot be reinforced, as no type on offer is made for them: "
                            + Words.some(unserved) + ".",
                    remedy));
        }
    }

    @Override
    public List<Offer> onOffer(CaseBranch branch) {
        return types.stream()
                .filter(type -> type.cost() != null
                        && type.phases() == TransformerType.THREE_PHASES
                        && windings(type, branch).fit())
                .sorted(Comparator.comparingDouble(type -> -type.ratingKva()))
                .map(type -> new Offer(
                        type.type(),
                        type.ratingKva()
                                * branch.from.kv
                                / windings(type, branch).kv(),
                        unit -> describe(unit, type)))
                .toList();
    }

    @Override
    public boolean isAny(CaseBranch branch, int count) {
        return count == onOffer(branch).size();
    }

    private static Windings windings(TransformerType type, CaseBranch branch) {
        return Windings.of(type, branch.from.kv, branch.to.kv);
    }

    /** It stays at the ratio of the transformer that it was copied from. */
    private static void describe(CaseBranch unit, TransformerType type) {
        Nameplate plate = Nameplate.of(type);
        double level = windings(type, unit).kv() / unit.from.kv;
        unit.nameplate = plate;
        // Ohms at 1 kV are per unit of 1 MVA.
        unit.r = plate.rOhm(level);
        unit.x = plate.xOhm(level);
        unit.chargingKvar = 0;
        unit.noLoadKw = type.noLoadKw();
        unit.cost = Objects.requireNonNull(type.cost());
    }
}
