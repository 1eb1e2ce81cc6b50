package org.gridplan.solver.linear;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class NativeSolversTest {
    @Test
    void theBuildersPlatformIsPackaged() {
        assertThatCode(NativeSolvers::load).doesNotThrowAnyException();
    }

    @Test
    void aPlatformWithoutSolversIsToldWhichHaveThem() {
        assertThatThrownBy(() -> NativeSolvers.requirePackaged("linux-riscv64"))
                .hasMessageContaining("has no solvers for linux-riscv64")
                .hasMessageContaining("only for linux-x86-64, linux-aarch64");
    }
}
