package org.loopsmith.design;

import org.loopsmith.analysis.Analysis;
import org.loopsmith.analysis.Loop;
import org.loopsmith.analysis.Performance;
import org.loopsmith.analysis.Scenario;
import org.loopsmith.design.rule.Candidate;
import org.loopsmith.model.InputException;

/**
 * The figures by which stable designs are compared, after unit steps.
 *
 * @param design the design, whose request gives the horizon if it has one
 * @param setpointIae with the ideal controller
 * @param loadIae with the ideal controller
 * @param loadOffset the error that a load leaves for good
 * @param loadTv the total variation of the control signal, with the realized controller; NaN if it cannot be found
 * @param noiseGain with the realized controller
 * @param fragility the largest relative rise in Ms when kc, ti and td are each off by 20%
 */
public record Scorecard(
        Design design,
        double setpointIae,
        double loadIae,
        double loadOffset,
        double loadTv,
        double noiseGain,
        double fragility) {
    /** Works the figures out. */
    public static Scorecard of(Design design) {
        if (!design.isStable()) throw new InputException("an unstable loop has no figures to compare");
        Loop loop = design.loop();
        Loop realized = design.realizedLoop();
        double until = design.candidate().horizon();
        Analysis built = realized.analyze(Scenario.DEFAULT.until(until));
        boolean ideal = realized.equals(loop);
        return new Scorecard(
                design,
                built.setpoint().filter(step -> ideal).map(Performance::iae).orElseGet(() -> loop.setpointIae(until)),
                built.load().filter(step -> ideal).map(Performance::iae).orElseGet(() -> loop.loadIae(until)),
                loop.loadOffset(),
                built.load().map(Performance::tv).orElse(Double.NaN),
                realized.isStable() ? realized.noiseGain() : Double.NaN,
                design.candidate().fragility());
    }

    /** Whether Ms can rise by more than half. */
    public boolean isFragile() {
        return fragility > Candidate.FRAGILE;
    }

    /** The IAE of the responses that the design's objective counts. */
    public double iae() {
        return switch (design.tuning().objective()) {
            case LOAD, LOAD_ISE, LOAD_TV -> loadIae;
            case SETPOINT, SETPOINT_ISE -> setpointIae;
            case BOTH -> loadIae + setpointIae;
        };
    }

    /** The figure that the design's request minimises. */
    public double minimized() {
        return switch (design.tuning().objective()) {
            case LOAD, SETPOINT, BOTH -> iae();
            case LOAD_TV -> loadTv;
            case LOAD_ISE, SETPOINT_ISE ->
                design.tuning().objective().of(design.loop(), design.candidate().horizon());
        };
    }
}
