package org.gridplan.reports.html;

/** Colours that mean the same thing in every chart. */
public final class Colours {
    public static final String GRID = "#1f5f8b";
    public static final String WIND = "#2a9d8f";
    public static final String CHARGING = "#e08a1e";
    public static final String SLOW_CHARGING = "#f2c572";
    public static final String TROUBLE = "#c8403a";
    public static final String NEUTRAL = "#9aa9b6";
    public static final String INK = "#1c2b36";

    private Colours() {}
}
