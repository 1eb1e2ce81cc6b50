package org.gridplan.studies.check;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.gridplan.contracts.study.Bus;
import org.gridplan.contracts.study.Generator;
import org.gridplan.contracts.study.Storage;
import org.gridplan.contracts.study.Study;
import org.gridplan.studies.problems.Problems;
import org.gridplan.studies.settings.Key;
import org.gridplan.studies.settings.Settings;
import org.gridplan.studies.text.Names;
import org.gridplan.studies.text.Numeral;

/** Warns of series, generators, storage and failure rates that are valid but unlike real ones. The study has no errors. */
record ResourcePlausibility(Study study, Settings settings, Origins origins, Problems problems) {
    /** Those in which no kWh costs several units. */
    private static final Set<String> LARGE_CURRENCIES =
            Set.of("EUR", "USD", "GBP", "CHF", "CAD", "AUD", "NZD", "CNY", "$", "\u20ac", "\u00a3");

    private static final Pattern WEATHER = Pattern.compile(".*(solar|photovoltaic|wind).*|pv.*");

    void check() {
        series();
        generators();
        storage();
        rows(
                TableName.BUSES,
                study.buses(),
                bus -> bus.failuresPerYear() > 10,
                "failures_per_year",
                Bus::failuresPerYear,
                "This is unusually often.",
                "Check that it is per year, and not in percent.");
        rows(
                TableName.BUSES,
                study.buses(),
                bus -> bus.repairHours() != null && bus.repairHours() > 2000,
                "repair_hours",
                bus -> Objects.requireNonNull(bus.repairHours()),
                "This is unusually long.",
                "Check that it is in hours, not minutes.");
        rows(
                TableName.LINES,
                study.lines(),
                line -> line.repairHours() != null && line.repairHours() > 2000,
                "repair_hours",
                line -> Objects.requireNonNull(line.repairHours()),
                "This is unusually long.",
                "Check that it is in hours, not minutes.");
    }

    private void series() {
        SeriesUses uses = new SeriesUses(study);
        for (String name : uses.loads()) {
            SeriesUses.Peak peak = SeriesUses.peak(study, name);
            // Beside a p_kw of 1, a series is in kW on purpose.
            if (peak.value() > 3
                    && StudyPeriod.loads(study)
                            .anyMatch(load -> load.series().equals(name) && Math.abs(load.pKw()) > 1)) {
                warn(
                        peak,
                        name,
                        "The profile multiplies each bus's peak load by up to " + Numeral.round(peak.value(), 3) + ".",
                        "Give fractions of the peak, not percent or kW.");
            } else if (peak.value() == 0) {
                warn(peak, name, "Every value is 0, so the loads that follow this series draw nothing.", "");
            }
        }
        for (String name : uses.generators()) {
            SeriesUses.Peak peak = SeriesUses.peak(study, name);
            if (peak.value() > DayRules.HIGHEST_SHARE) {
                warn(
                        peak,
                        name,
                        "A generator that follows this series gives up to " + Numeral.round(peak.value(), 3)
                                + " times its unit_kw.",
                        "Give fractions of the capacity, not percent or kW.");
            } else if (peak.value() == 0) {
                warn(peak, name, "Every value is 0, so the generators that follow this series give nothing.", "");
            }
        }
        String price = study.economics().priceProfile();
        double[] prices = price == null ? null : study.profiles().named(price);
        double mean = prices == null
                ? 0
                : Arrays.stream(prices).map(Math::abs).average().orElse(0);
        double base = study.economics().energyPerKwh();
        if (mean > 3
                && (LARGE_CURRENCIES.contains(study.currency())
                        || (base > 0 && mean > 50 * base)
                        || (base == 0 && study.currency().isEmpty()))) {
            settings.warn(
                    Key.PRICE_PROFILE,
                    "This series adds " + Numeral.round(mean, 3) + " to the price of a kWh on average.",
                    "If it is per MWh or in cents, say so in its header, as in '" + price + " (EUR/MWh)'.");
        }
    }

    private void generators() {
        List<Generator> all = study.generators();
        TableName table = TableName.GENERATORS;
        rows(
                table,
                all,
                unit -> unit.existingUnits() + unit.maxUnits() == 0,
                "generator",
                Generator::generator,
                "There are no units, and none may be built.",
                "Give existing_units or max_units.");
        rows(
                table,
                all,
                unit -> unit.maxUnits() > 0 && unit.unitCost() == 0,
                "unit_cost",
                Generator::unitCost,
                "These units are on offer for nothing.",
                "If they are there already, give them as existing_units.");
        rows(
                table,
                all,
                unit -> unit.unitKw() == 0 && unit.unitMinKvar() == 0 && unit.unitMaxKvar() == 0,
                "unit_kw",
                Generator::unitKw,
                "A unit gives neither kW nor kvar.",
                "Give a capacitor bank its unit_max_kvar.");
        rows(
                table,
                all,
                unit -> unit.unitKw() > 500_000,
                "unit_kw",
                Generator::unitKw,
                "This is unusually large.",
                "Check that it is in kW, not watts.");
        rows(
                table,
                all,
                unit -> unit.unitKw() > 0
                        && unit.unitCost() > 100_000 * unit.unitKw()
                        && LARGE_CURRENCIES.contains(study.currency()),
                "unit_kw",
                Generator::unitKw,
                "This is unusually small for its unit_cost.",
                "Check that it is in kW, not MW.");
        rows(
                table,
                all,
                unit -> unit.profile() == null
                        && unit.unitKw() > 0
                        && WEATHER.matcher(Names.key(unit.kind())).matches(),
                "kind",
                Generator::kind,
                "With no profile, this gives its full power day and night.",
                "Name its series under profile.");
    }

    private void storage() {
        List<Storage> all = study.storage();
        TableName table = TableName.STORAGE;
        rows(
                table,
                all,
                unit -> unit.existingUnits() + unit.maxUnits() == 0,
                "storage",
                Storage::storage,
                "There are no units, and none may be built.",
                "Give existing_units or max_units.");
        rows(
                table,
                all,
                unit -> unit.maxUnits() > 0 && unit.unitCost() == 0,
                "unit_cost",
                Storage::unitCost,
                "These units are on offer for nothing.",
                "If they are there already, give them as existing_units.");
        rows(
                table,
                all,
                unit -> unit.unitKwh() < 0.05 * unit.unitKw() || unit.unitKwh() > 200 * unit.unitKw(),
                "unit_kwh",
                Storage::unitKwh,
                "Real batteries last from minutes to some hours at their unit_kw.",
                "Check that this is in kWh, and that in kW.");
        rows(
                table,
                all,
                unit -> unit.efficiency() < 0.25,
                "efficiency",
                Storage::efficiency,
                "This is unusually small.",
                "Give the share that comes back, not the share that is lost.");
    }

    private void warn(SeriesUses.Peak peak, String column, String message, String remedy) {
        problems.warn(origins.in(peak.table(), column, message, remedy));
    }

    private <T> void rows(
            TableName table,
            List<T> records,
            Predicate<T> odd,
            String column,
            Function<T, Object> value,
            String message,
            String remedy) {
        origins.warnOfFirst(
                table,
                EquipmentPlausibility.rows(records, odd),
                column,
                row -> value.apply(records.get(row)),
                row -> message,
                remedy);
    }
}
