package org.gridplan.operation;

import org.gridplan.grid.flow.Taps;

/**
 * One period of a solved program.
 *
 * @param loss the relaxation's, which is above the true one where the relaxation is inexact
 * @param pPerV by node, its line's P over the squared sending voltage, like {@code qPerV}
 */
record PeriodSolution(Multipliers multipliers, Setpoints set, Taps taps, double loss, double[] pPerV, double[] qPerV) {}
