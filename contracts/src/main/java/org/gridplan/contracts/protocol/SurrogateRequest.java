package org.gridplan.contracts.protocol;

import org.gridplan.contracts.study.Study;

/** Asks for a regression of ENS on a plan's decisions. */
public record SurrogateRequest(Study study, ChargingDemand demand) {}
