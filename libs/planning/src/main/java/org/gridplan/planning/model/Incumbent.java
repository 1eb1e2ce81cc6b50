package org.gridplan.planning.model;

import org.gridplan.contracts.search.WorstCase;

/**
 * A plan that passes the AC power flow in every period, its yearly cost, and the distribution that is worst for it.
 *
 * @param margins by period, what a kWh more of generation and of slow charging would cost; they jump where a limit binds
 * @param busPrices its price of a kWh by period and bus, where stores need them, and otherwise none
 */
public record Incumbent(Design design, double cost, WorstCase worstCase, double[][] margins, double[][] busPrices) {}
