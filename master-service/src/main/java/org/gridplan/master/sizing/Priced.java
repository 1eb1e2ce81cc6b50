package org.gridplan.master.sizing;

import org.gridplan.contracts.search.WorstCase;
import org.gridplan.master.model.Design;

/**
 * A plan that passes the AC power flow in every period, its yearly cost, and the distribution that is worst for it.
 *
 * @param margins by period, what a kWh more of generation and of slow charging would cost; they jump where a limit binds
 * @param busPrices its price of a kWh by period and bus, where stores need them, and otherwise none
 */
public record Priced(Design design, double cost, WorstCase worstCase, double[][] margins, double[][] busPrices) {}
