package org.gridplan.planning.roadmap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.gridplan.contracts.plan.BuiltDevice;
import org.gridplan.contracts.study.ChargingSettings;
import org.gridplan.contracts.study.Decision;
import org.gridplan.contracts.study.DeviceOption;
import org.gridplan.contracts.study.Economics;
import org.gridplan.contracts.study.Line;
import org.gridplan.contracts.study.StationSite;
import org.gridplan.contracts.study.Study;
import org.gridplan.contracts.study.SubstationOption;
import org.gridplan.contracts.study.WindSettings;
import org.gridplan.grid.network.Network;

/** All that a stage's study offers to build, with its prices. */
final class AssetCatalogue {
    /** One unit's price, and the share of it that is paid each year. */
    record Price(double once, double yearly) {}

    private final Economics economics;
    private final Network network;
    private final Map<Asset, Price> prices = new LinkedHashMap<>();
    /** The assets that share a place, of which one at most is ever built. */
    private final Map<Asset, List<Asset>> places = new HashMap<>();

    AssetCatalogue(Study study) {
        economics = study.economics();
        network = new Network(study);
        Economics.LifeYears life = economics.lifeYears();
        study.allLines().stream()
                .filter(line -> line.status() == Line.Status.CANDIDATE)
                .forEach(line -> offer(Asset.of(Decision.Kind.LINE, line.line()), line.cost(), life.line()));
        for (SubstationOption option : study.substations()) {
            if (!option.exists()) {
                Asset asset = new Asset(Decision.Kind.OPTION, option.bus(), option.option());
                offer(asset, option.cost(), life.substation());
                share(asset, "");
            }
        }
        for (DeviceOption option : study.deviceOptions()) {
            Asset asset = Asset.of(new BuiltDevice(option.line(), option.end(), option.device()));
            offer(asset, option.cost(), life.ofDevice());
            share(asset, option.end().name());
        }
        ChargingSettings charging = study.charging();
        if (charging != null) {
            for (StationSite site : study.stationSites()) {
                offer(Asset.of(Decision.Kind.STATION, site.bus()), site.fixedCost(), life.station());
                offer(Asset.of(Decision.Kind.CHARGERS, site.bus()), site.costPerCharger(), life.station());
            }
            study.buses()
                    .forEach(bus -> offer(Asset.of(Decision.Kind.PILES, bus.bus()), charging.pileCost(), life.pile()));
        }
        WindSettings wind = study.wind();
        if (wind != null) {
            study.windSites()
                    .forEach(site -> offer(Asset.of(Decision.Kind.WIND, site.bus()), wind.unitCost(), life.wind()));
        }
        study.generators()
                .forEach(row ->
                        offer(Asset.of(Decision.Kind.GENERATOR, row.generator()), row.unitCost(), row.lifeYears()));
        study.storage()
                .forEach(row -> offer(Asset.of(Decision.Kind.STORAGE, row.storage()), row.unitCost(), row.lifeYears()));
    }

    private void offer(Asset asset, double price, double lifeYears) {
        prices.put(asset, new Price(price, price == 0 ? 0 : price * economics.annuity(lifeYears)));
    }

    private void share(Asset asset, String end) {
        List<Asset> sharing = places.computeIfAbsent(
                new Asset(asset.kind(), asset.element(), "at " + end), place -> new ArrayList<>());
        sharing.add(asset);
        places.put(asset, sharing);
    }

    Network network() {
        return network;
    }

    /** In the order of the study's tables. */
    Set<Asset> assets() {
        return prices.keySet();
    }

    Price price(Asset asset) {
        return Objects.requireNonNull(prices.get(asset), asset::toString);
    }

    /** What can never be built once this is: a circuit's other lines, a substation's other options, an end's other devices. */
    List<Asset> rivals(Asset asset) {
        Stream<Asset> sharing = asset.kind() == Decision.Kind.LINE
                ? circuitOf(network.lineIndex(asset.element()))
                : places.getOrDefault(asset, List.of()).stream();
        return sharing.filter(other -> !other.equals(asset) && prices.containsKey(other))
                .toList();
    }

    private Stream<Asset> circuitOf(int line) {
        return Arrays.stream(network.corridors().of(line).lines())
                .filter(other -> network.corridors().alternatives(line, other))
                .mapToObj(other ->
                        Asset.of(Decision.Kind.LINE, network.line(other).line()));
    }
}
