package org.gridplan.reports.view;

import org.gridplan.reports.table.Format;

/** The size of some generators or batteries. */
public record Capacity(double kw, double kwh, double kvar) {
    public static final Capacity NONE = new Capacity(0, 0, 0);

    public Capacity times(double units) {
        return new Capacity(units * kw, units * kwh, units * kvar);
    }

    public Capacity plus(Capacity other) {
        return new Capacity(kw + other.kw, kwh + other.kwh, kvar + other.kvar);
    }

    /** Whether it gives reactive power alone, as a capacitor bank does. */
    public boolean reactive() {
        return kw == 0 && kvar > 0;
    }

    /** As in "1.5 MW", "50 kW / 0.2 MWh" and "600 kvar". */
    public String words() {
        return reactive()
                ? Format.GENERAL.of(kvar) + " kvar"
                : scaled(kw, "W") + (kwh > 0 ? " / " + scaled(kwh, "Wh") : "");
    }

    private static String scaled(double kilo, String unit) {
        return kilo < 100 ? Format.GENERAL.of(kilo) + " k" + unit : Format.GENERAL.of(kilo / 1000) + " M" + unit;
    }
}
