package org.loopsmith.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.loopsmith.design.Design;
import org.loopsmith.design.Method;
import org.loopsmith.design.Setting;
import org.loopsmith.design.Tuning;
import org.loopsmith.model.TransferFunction;

class CandidatesTest {
    @Test
    void eachFilterStructureHasItsOwnCurveAgainstMs() {
        List<Design> candidates = Tuning.of(Method.FRACTIONAL_IMC, TransferFunction.parse("exp(-s)/(5*s+1)"))
                .with(Setting.MS, 1.6)
                .design()
                .candidates();
        assertThat(candidates).hasSizeGreaterThan(3);
        for (Design candidate : candidates) {
            List<Design> curve = Candidates.alsoAt(candidate, 1.4);
            assertThat(curve).hasSize(2).endsWith(candidate);
            assertThat(curve.get(0).ms()).isCloseTo(1.4, within(1e-3));
            assertThat(curve.get(0).parameters())
                    .containsEntry("zeros", candidate.parameters().get("zeros"))
                    .containsEntry("poles", candidate.parameters().get("poles"));
        }
    }
}
