package org.gridplan.cli.planner;

import java.util.List;
import org.gridplan.contracts.study.Study;

/**
 * What a command runs.
 *
 * @param study with the overrides in it
 * @param overrides by which it differs from the study's files, and which its result records
 */
public record WhatIf(Study study, List<String> overrides) {}
