package org.gridplan.planning;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gridplan.contracts.Json;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Day;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.Device;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.Profiles;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.UncertaintySettings;

/** Seeded tiny studies with series, resources, devices and decisions, made from the plain ones. */
public final class Extensions {

    private final Random random;
    private final ObjectNode tree;
    private final Study plain;

    private Extensions(long seed, Study plain) {
        random = new Random(seed * 31 + 5);
        this.plain = plain;
        tree = Json.mapper().valueToTree(plain);
    }

    private static Extensions of(long seed, UncertaintySettings.Method method) {
        return new Extensions(
                seed, seed % 3 == 2 ? Reinforcements.ofEverything(seed, method) : RandomStudies.of(seed, method));
    }

    /** Hourly prices, some of them negative; a second load series; generators, a battery and charging that may wait. */
    public static Study withResources(long seed, UncertaintySettings.Method method) {
        return of(seed, method).resources().decisions().study();
    }

    /** A history whose load peaks on some days, reduced to one typical day. */
    public static Study withHistory(long seed) {
        Extensions more = of(seed, UncertaintySettings.Method.STOCHASTIC);
        int hours = more.plain.profiles().periods();
        more.tree.withObject("uncertainty").put("scenarios", 1);
        more.put(more.tree, "scenarios", List.of());
        more.put(
                more.tree,
                "history",
                IntStream.range(0, 6)
                        .mapToObj(day -> new Day(
                                "d" + day,
                                more.random.doubles(hours).toArray(),
                                more.random.doubles(hours, 0.8, 1.2).toArray(),
                                Map.of(
                                        Profiles.LOAD,
                                        more.random.doubles(hours, 0.2, 1.15).toArray())))
                        .toList());
        return more.study();
    }

    /** Fuses, remote switches, bus faults, own repair times and prices, ties, and devices on offer. */
    public static Study withDevices(long seed) {
        return of(seed, UncertaintySettings.Method.DETERMINISTIC)
                .devices()
                .decisions()
                .study();
    }

    /** Ties whose ratings, or those of the lines behind them, carry some islands and not others. Every other study keeps its wind and piles. */
    public static Study withWeakTies(long seed) {
        Extensions more = of(
                seed, seed % 4 == 0 ? UncertaintySettings.Method.STOCHASTIC : UncertaintySettings.Method.DETERMINISTIC);
        JsonNode buses = more.tree.get("buses").deepCopy();
        more.devices();
        if (seed % 2 == 1) {
            more.put(
                    more.tree,
                    "wind_sites",
                    more.plain.windSites().stream().limit(1).toList());
            more.tree.set("buses", buses);
        }
        more.tree.withObject("reliability").put("restoration", "ties").put("remote_switching_hours", 0.1);
        double allA = more.plain.buses().stream().mapToDouble(Bus::pKw).sum()
                / (Math.sqrt(3) * more.plain.grid().baseKv());
        for (JsonNode row : more.tree.get("lines")) {
            ObjectNode line = (ObjectNode) row;
            if (!line.hasNonNull("type")) {
                line.put("max_a", allA * more.random.nextDouble(0.25, 1.5));
            }
            if (!line.hasNonNull("device_to") && more.chance(0.6)) {
                line.put("device_to", "switch");
            }
        }
        return more.study();
    }

    private Study study() {
        return Json.mapper().convertValue(tree, Study.class);
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    private <T> T any(List<T> all) {
        return all.get(random.nextInt(all.size()));
    }

    private String loadBus() {
        return any(plain.buses().stream().filter(bus -> bus.pKw() > 0).toList()).bus();
    }

    private void put(ObjectNode parent, String key, Object value) {
        parent.set(key, Json.mapper().valueToTree(value));
    }

    private Map<String, double[]> series(boolean negative) {
        int hours = plain.profiles().periods();
        return Map.of(
                "spot",
                random.doubles(hours, negative ? -0.4 : -0.06, 0.15).toArray(),
                "sun",
                random.doubles(hours).toArray(),
                "shops",
                random.doubles(hours, 0.2, 1).toArray());
    }

    private Extensions resources() {
        boolean negative = chance(0.2);
        put(tree.withObject("profiles"), "series", series(negative));
        tree.get("scenarios").forEach(scenario -> put((ObjectNode) scenario, "series", series(negative)));
        tree.withObject("economics")
                .put("price_profile", "spot")
                .put("export_discount_per_kwh", chance(0.5) ? 0.04 : 0);
        ((ObjectNode) tree.get("buses").get(1)).put("profile", "shops").put("max_piles", 0);
        put(
                tree,
                "wind_sites",
                plain.windSites().stream().skip(1).filter(site -> chance(0.3)).toList());
        double minKvar = any(List.of(0.0, -80.0, 60.0));
        put(
                tree,
                "generators",
                List.of(
                        chance(0.6)
                                ? new Generator(
                                        "g",
                                        loadBus(),
                                        "solar",
                                        "sun",
                                        500,
                                        0.98,
                                        minKvar,
                                        100,
                                        random.nextInt(2),
                                        1,
                                        random.nextDouble(5e5, 3e6),
                                        20,
                                        0,
                                        0.01)
                                : new Generator(
                                        "g",
                                        loadBus(),
                                        "engine",
                                        null,
                                        chance(0.5) ? 200 : 0,
                                        1,
                                        minKvar,
                                        250,
                                        0,
                                        1,
                                        random.nextDouble(1e4, 2e5),
                                        20,
                                        0.12,
                                        0)));
        if (chance(0.7)) {
            put(
                    tree,
                    "storage",
                    List.of(new Storage(
                            "s",
                            loadBus(),
                            150,
                            random.nextDouble(600, 2500),
                            any(List.of(0.8, 0.95, 1.0)),
                            random.nextInt(2),
                            1,
                            random.nextDouble(2e4, 4e5),
                            15,
                            chance(0.5) ? 0.005 : 0)));
        }
        if (chance(0.5)) {
            tree.withObject("charging")
                    .put("flexible_share", random.nextDouble())
                    .put("shift_hours", any(List.of(8, 12, 16)));
        }
        return this;
    }

    private Extensions devices() {
        List<Device> kinds = List.of(Device.values());
        put(tree, "wind_sites", List.of());
        tree.withObject("reliability")
                .put("method", "exact")
                .put("switching_hours", 1)
                .put("remote_switching_hours", chance(0.1) ? 1.5 : 0.1)
                .put("restoration", chance(0.7) ? "ties" : "none");
        for (JsonNode row : tree.get("buses")) {
            ObjectNode bus = ((ObjectNode) row).put("max_piles", 0);
            if (chance(0.3)) {
                bus.put("failures_per_year", 0.03)
                        .put("repair_hours", 9)
                        .put("outage_cost_per_kwh", random.nextDouble(300));
            }
        }
        for (JsonNode row : tree.get("lines")) {
            for (String end : List.of("device_from", "device_to")) {
                if (chance(0.2)) {
                    put((ObjectNode) row, end, any(kinds));
                }
            }
            if (chance(0.3)) {
                ((ObjectNode) row).put("repair_hours", random.nextDouble(2, 8));
            }
        }
        put(
                tree,
                "device_options",
                Stream.generate(() -> new DeviceOption(
                                any(plain.lines()).line(), any(List.of(Device.End.values())), any(kinds), 0))
                        .limit(random.nextInt(4))
                        .distinct()
                        .map(option -> new DeviceOption(
                                option.line(), option.end(), option.device(), random.nextDouble(2e3, 1e5)))
                        .toList());
        return this;
    }

    private Extensions decisions() {
        Study study = study();
        List<Decision> all = new ArrayList<>();
        BiConsumer<Decision.Kind, List<String>> offer = (kind, name) -> {
            boolean must = random.nextBoolean();
            all.add(new Decision(kind, name.get(0), name.get(1), must ? 1 : 0, must ? null : 0));
        };
        study.allLines().stream()
                .filter(line -> line.status() == Line.Status.CANDIDATE)
                .forEach(line -> offer.accept(Decision.Kind.LINE, List.of(line.line(), "")));
        study.substations().stream()
                .filter(option -> !option.exists())
                .forEach(option -> offer.accept(Decision.Kind.OPTION, List.of(option.bus(), option.option())));
        study.generators().forEach(row -> offer.accept(Decision.Kind.GENERATOR, List.of(row.generator(), "")));
        study.storage().forEach(row -> offer.accept(Decision.Kind.STORAGE, List.of(row.storage(), "")));
        study.deviceOptions()
                .forEach(option -> offer.accept(
                        Decision.Kind.DEVICE,
                        List.of(option.line(), Decision.choiceOf(option.end(), option.device()))));
        study.stationSites().forEach(site -> offer.accept(Decision.Kind.STATION, List.of(site.bus(), "")));
        if (study.buses().get(0).pKw() > 0
                && Objects.requireNonNullElse(study.buses().get(0).maxPiles(), 0) > 0) {
            offer.accept(Decision.Kind.PILES, List.of(study.buses().get(0).bus(), ""));
        }
        put(tree, "decisions", chance(0.5) && !all.isEmpty() ? List.of(any(all)) : List.of());
        return this;
    }
}
