package org.gridplan.contracts.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A study's line and transformer types at its voltage levels: what a row is made of, and what may replace it. */
public final class Catalogue {
    private final Levels levels;
    private final List<LineType> lineTypes;
    private final List<TransformerType> transformerTypes;
    private final Map<String, LineType> lineTypesByName = new HashMap<>();
    private final Map<String, TransformerType> transformerTypesByName = new HashMap<>();

    public Catalogue(Levels levels, List<LineType> lineTypes, List<TransformerType> transformerTypes) {
        this.levels = levels;
        this.lineTypes = lineTypes;
        this.transformerTypes = transformerTypes;
        lineTypes.forEach(type -> lineTypesByName.putIfAbsent(type.type(), type));
        transformerTypes.forEach(type -> transformerTypesByName.putIfAbsent(type.type(), type));
    }

    public static Catalogue of(Study study) {
        return new Catalogue(new Levels(study.buses(), study.grid()), study.lineTypes(), study.transformerTypes());
    }

    public Levels levels() {
        return levels;
    }

    public boolean isEmpty() {
        return lineTypes.isEmpty() && transformerTypes.isEmpty();
    }

    public @Nullable LineType lineType(@Nullable String name) {
        return lineTypesByName.get(name);
    }

    public @Nullable TransformerType transformerType(@Nullable String name) {
        return transformerTypesByName.get(name);
    }

    /** A type in the place of a row. */
    public Windings windings(TransformerType type, Line row) {
        return Windings.of(type, levels.kv(row.from()), levels.kv(row.to()));
    }

    /** The voltage at which a transformer's nameplate gives its ohms and amperes. */
    public double nameplateKv(Line row) {
        TransformerType type = transformerType(row.type());
        return type == null ? levels.kv(row.from()) : windings(type, row).kv();
    }

    /** Whether a row has a ratio or a range beyond what its type's windings give. */
    public boolean statesRatio(Line row) {
        TransformerType type = transformerType(row.type());
        return row.minRatio() != null
                || (row.ratio() != null
                        && (type == null || row.ratio() != windings(type, row).ratio()));
    }

    /** The phases of a transformer. */
    public int phases(Line row) {
        TransformerType type = transformerType(row.type());
        return type == null ? TransformerType.THREE_PHASES : type.phases();
    }

    /** The candidates {@code LINE/TYPE} that may replace a row, in the catalogue's order. */
    public List<Line> upgradesOf(Line row) {
        if (row.upgrades().isEmpty()) {
            return List.of();
        }
        return levels.isTransformer(row)
                ? transformersFor(row).map(type -> replacement(row, type)).toList()
                : conductorsFor(row).map(row::replacedBy).toList();
    }

    private Stream<LineType> conductorsFor(Line row) {
        return row.upgrades().contains(Line.ANY_TYPE)
                ? conductorsAt(levels.kv(row.from()), lineTypes).stream()
                : lineTypes.stream()
                        .filter(type ->
                                type.costPerKm() != null && row.upgrades().contains(type.type()));
    }

    /** What {@code any} offers at a level: of the priced types, those of the lowest voltage that covers it. */
    public static List<LineType> conductorsAt(double kv, List<LineType> types) {
        List<LineType> covering = types.stream()
                .filter(type -> type.costPerKm() != null && type.covers(kv))
                .toList();
        Double lowest = covering.stream()
                .map(LineType::kv)
                .filter(Objects::nonNull)
                .min(Double::compare)
                .orElse(null);
        return covering.stream()
                .filter(type -> Objects.equals(type.kv(), lowest))
                .toList();
    }

    private Stream<TransformerType> transformersFor(Line row) {
        boolean any = row.upgrades().contains(Line.ANY_TYPE);
        return transformerTypes.stream()
                .filter(type -> type.cost() != null)
                .filter(type -> any
                        ? type.phases() == phases(row) && windings(type, row).fit()
                        : row.upgrades().contains(type.type()));
    }

    /** It keeps the row's place, faults and devices, and is tapped to any ratio that the row states. */
    private Line replacement(Line row, TransformerType type) {
        Windings windings = windings(type, row);

        return row.replacedBy(type, windings.kv()).withRatio(statesRatio(row) ? row.ratio() : windings.offNominal());
    }

    /** A row of a catalogue at other levels, with the ohms, amperes and ratio that its nameplate and type give at these. */
    public Line restate(Line row, Catalogue before) {
        Nameplate plate = Nameplate.of(row);
        if (plate == null) {
            return row;
        }
        TransformerType type = transformerType(row.type());

        return row.withOhmsOf(plate, nameplateKv(row))
                .withRatio(
                        type == null || before.statesRatio(row)
                                ? row.ratio()
                                : windings(type, row).offNominal());
    }
}
