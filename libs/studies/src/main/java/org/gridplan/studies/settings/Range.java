package org.gridplan.studies.settings;

/** The values that a number may take. None takes NaN, or a size at which sums lose all meaning. */
public enum Range {
    ANY("Give a number of ordinary size."),
    NOT_NEGATIVE("Give a number of 0 or more."),
    POSITIVE("Give a number above 0."),
    LIMIT("Give a number above 0, or leave it empty for no limit."),
    SHARE("Give a fraction from 0 to 1, such as 0.25 for 25%."),
    BELOW_ONE("Give a fraction from 0 to below 1, such as 0.08 for 8%."),
    FACTOR("Give a fraction above 0 and up to 1, such as 0.95 for 95%."),
    PER_UNIT("Give a voltage in per unit, above 0 and up to 2, such as 1.05."),
    DAYS("Give a number above 0 and up to 366."),
    HOURS_OF_DAY("Give hours from 0 to 24, since each day stands alone."),
    RATIO("Give the ratio in per unit, from 0.5 to 2, such as 0.975. The voltage levels are the buses' base_kv."),
    PERCENT("Give a percentage above 0 and up to 100, such as 4 for 4%."),
    LOADING("Give a share of the rating, above 0 and up to 5, such as 0.8 for 80%."),
    YEAR("Give a year, such as 2030."),
    EPSG("Give the code of the buses' coordinate system, from 1024 to 32767, such as 25832.");

    private static final double LARGEST = 1e15;

    private final String remedy;

    Range(String remedy) {
        this.remedy = remedy;
    }

    public boolean holds(double value) {
        return Math.abs(value) <= LARGEST
                && switch (this) {
                    case ANY -> true;
                    case NOT_NEGATIVE -> value >= 0;
                    case POSITIVE, LIMIT -> value > 0;
                    case SHARE -> value >= 0 && value <= 1;
                    case BELOW_ONE -> value >= 0 && value < 1;
                    case FACTOR -> value > 0 && value <= 1;
                    case PER_UNIT -> value > 0 && value <= 2;
                    case DAYS -> value > 0 && value <= 366;
                    case HOURS_OF_DAY -> value >= 0 && value <= 24;
                    case RATIO -> value >= 0.5 && value <= 2;
                    case PERCENT -> value > 0 && value <= 100;
                    case LOADING -> value > 0 && value <= 5;
                    case YEAR -> value >= 0 && value <= 2500;
                    case EPSG -> value >= 1024 && value <= 32_767;
                };
    }

    /** What is wrong with a value that is not in the range. */
    public String fault(double value) {
        if (Double.isNaN(value)) {
            return "This is not a number.";
        }
        if (this == HOURS_OF_DAY && value > 24) {
            return "This is longer than the day.";
        }
        if (this == EPSG) {
            return "This is not an EPSG code.";
        }
        if (this == RATIO && value > 0 && value < 1) {
            return "This is too small.";
        }
        if (value > 0 || this == ANY) {
            return "This is too large.";
        }
        return value == 0 ? "This cannot be 0." : "This cannot be negative.";
    }

    public String remedy() {
        return remedy;
    }
}
