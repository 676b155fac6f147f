package org.loopsmith.engine.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class StepTest {
    @Test
    void theStretchIsTheInverseFifthRootOfTheError() {
        for (double error = 1e-300; error < 1e300; error *= 1.37)
            assertThat(Step.stretch(error)).isCloseTo(Math.pow(error, -0.2), withinPercentage(0.3));
    }

    @Test
    void aStepWithNoErrorMayGrowWithoutLimit() {
        assertThat(Step.stretch(0)).isGreaterThan(1e50);
    }
}
