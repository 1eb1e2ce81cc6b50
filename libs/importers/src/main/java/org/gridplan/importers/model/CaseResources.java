package org.gridplan.importers.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gridplan.contracts.study.Load;
import org.gridplan.importers.model.CaseGrid.Node;
import org.gridplan.studies.text.Numeral;

/**
 * A case's generators and batteries: their installed sizes, which a study plans with, and their set points, which only the
 * case's own power flow has.
 */
public final class CaseResources {
    /** What generates, by the words that cases use for it. A firm kind can be counted on at the peak. */
    public enum Kind {
        SOLAR("solar", false, "pv|.*(solar|photovolt).*|pv[ _-].*"),
        WIND("wind_power", false, "wp|wt|.*wind.*"),
        HYDRO("hydro", true, ".*hydro.*"),
        THERMAL("thermal", true, "ng|.*(chp|diesel|gas|biomass|fuel cell|coal|oil).*"),
        OTHER("generation", false, ".*");

        public final String series;
        public final boolean firm;
        private final String words;

        Kind(String series, boolean firm, String words) {
            this.series = series;
            this.firm = firm;
            this.words = words;
        }

        public static Kind of(String type) {
            String given = type.strip().toLowerCase(Locale.ROOT);
            return Stream.of(values())
                    .filter(kind -> given.matches(kind.words))
                    .findFirst()
                    .orElse(OTHER);
        }

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A generator that gives {@code kw} and {@code kvar} in the case, and may be set within a range of kvar. */
    public record Plant(
            String id,
            Node node,
            Kind kind,
            double installedKw,
            double kw,
            double kvar,
            double minKvar,
            double maxKvar) {
        /** Its output in the case as a share of its size. */
        public double share() {
            return Numeral.tidy(kw / installedKw);
        }
    }

    /** A battery that draws {@code kw} in the case. */
    public record Battery(String id, Node node, double installedKw, double kwh, double kw) {}

    public final List<Plant> plants = new ArrayList<>();
    public final List<Battery> batteries = new ArrayList<>();

    /** Adds a generator, whose size is at least its output. One that has no size, or draws power, is part of its bus's load. */
    public void generate(Plant plant) {
        double installedKw = Math.max(plant.installedKw, plant.kw);
        boolean generates = installedKw > 0 && plant.kw >= 0;
        double kvar = generates && plant.kw > 0 ? plant.kvar : 0;
        plant.node.qKvar -= plant.kvar - kvar;
        if (generates) {
            plants.add(new Plant(
                    plant.id, plant.node, plant.kind, installedKw, plant.kw, kvar, plant.minKvar, plant.maxKvar));
        } else {
            plant.node.pKw -= plant.kw;
        }
    }

    /** Adds a load to its bus. A negative one is generation under another name. */
    public void draw(String id, Node node, double kw, double kvar) {
        node.qKvar += kvar;
        generate(new Plant(id, node, Kind.OTHER, 0, -kw, 0, 0, 0));
    }

    /** The buses at which something runs in the case. */
    public Set<Node> running() {
        return Stream.concat(
                        plants.stream().filter(plant -> plant.kw != 0).map(Plant::node),
                        batteries.stream().filter(battery -> battery.kw != 0).map(Battery::node))
                .collect(Collectors.toSet());
    }

    public void keepAt(Set<Node> nodes) {
        plants.removeIf(plant -> !nodes.contains(plant.node));
        batteries.removeIf(battery -> !nodes.contains(battery.node));
    }

    public double installedKw() {
        return plants.stream().mapToDouble(Plant::installedKw).sum()
                + batteries.stream().mapToDouble(Battery::installedKw).sum();
    }

    /** The set points, as the loads that a power flow takes them for. */
    List<Load> setPoints() {
        return Stream.concat(
                        plants.stream()
                                .map(plant -> new Load(plant.id, plant.node.id, -plant.kw, -plant.kvar, null, null)),
                        batteries.stream()
                                .map(battery -> new Load(battery.id, battery.node.id, battery.kw, 0, null, null)))
                .filter(load -> load.pKw() != 0)
                .toList();
    }
}
