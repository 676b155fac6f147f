package org.loopsmith.design.rule;

import java.util.Optional;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.FilteredPid;
import org.loopsmith.design.Pid;
import org.loopsmith.design.Structure;
import org.loopsmith.design.estimate.TimeScales;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.pid.TwoDofPid;
import org.loopsmith.model.InputException;
import org.loopsmith.model.Polynomial;
import org.loopsmith.model.TransferFunction;

/** Gives a formula's ideal controller the filter with which it will run, so that a search judges that one. */
final class NoiseFilter {

    /** From one frequency to the next: 40 a decade. */
    private static final double STEP = Math.pow(10, 1.0 / 40);

    private NoiseFilter() {}

    static Draft applied(Request request, Draft ideal) {
        Hardware hardware = request.hardware();
        if (!hardware.isGiven()) return ideal;
        Optional<TwoDofPid> plain = ideal.structure() instanceof Structure.Feedback
                        && ideal.structure().controller().filter().isConstant()
                ? TwoDofPid.of(ideal.structure().controller().ideal(), TransferFunction.ONE)
                : Optional.empty();
        if (hardware.device().isPresent() && plain.isEmpty()) {
            throw new InputException(
                    hardware.device().get() + " takes a plain PID, and " + request.method() + " gives none: use auto");
        }
        if (ideal.keepsDeadTime()) return ideal;
        double cap = hardware.cap().orElse(Double.POSITIVE_INFINITY);
        if (plain.isEmpty()
                || (Math.abs(plain.get().kc()) >= cap && hardware.device().isEmpty()))
            return lagged(request, ideal, cap);
        TwoDofPid pid = plain.get();
        double wanted = request.get(CommonOptions.ROLL_OFF).orElse(pid.td() / (cap / Math.abs(pid.kc()) - 1));
        pid = pid.withFilter(hardware.filterTime(pid.td(), wanted));
        if (pid.noiseGain() > 1.000001 * cap) throw above(pid.noiseGain(), cap);
        return ideal.withPid(pid);
    }

    /** The shortest lags that meet the cap. A predictor and a cascade get only those that make them proper, as in their blocks. */
    private static Draft lagged(Request request, Draft ideal, double cap) {
        Structure structure = ideal.structure();
        FilteredPid outer = structure.controller();
        int order = Math.max(outer.rollOffOrder(), structure instanceof Structure.Feedback ? 1 : 0);
        double time;
        if (structure instanceof Structure.Cascade cascade) {
            FilteredPid inner = cascade.inner();
            TransferFunction both = cascade.innerPlant().times(request.plant());
            time = Math.max(
                    Math.max(leastTime(request, outer), leastTime(request, inner)),
                    Math.max(
                            lagTime(inner.ideal(), cascade.innerPlant(), inner.rollOffOrder(), cap),
                            lagTime(outer.ideal().times(inner.ideal()), both, order + inner.rollOffOrder(), cap)));
            time = request.get(CommonOptions.ROLL_OFF).orElse(time);
            structure = new Structure.Cascade(outer, lagged(inner, time, inner.rollOffOrder()), cascade.innerPlant());
        } else {
            time = Math.max(leastTime(request, outer), lagTime(outer.ideal(), request.plant(), order, cap));
            time = request.get(CommonOptions.ROLL_OFF).orElse(time);
        }
        TransferFunction lags = lags(time, order);
        Draft.FilterSettings settings = ideal.filterSettings();
        return ideal.withStructure(RollOff.with(structure, lagged(outer, time, order)))
                .withFilterSettings(new Draft.FilterSettings(
                        settings.values(), settings.filter().andThen(lags::times)))
                .with("noiseFilter", time);
    }

    private static double leastTime(Request request, FilteredPid controller) {
        if (controller.rollOffOrder() == 0) return 0;
        Pid pid = controller.pid();
        double td = pid.td() == 0
                ? TimeScales.of(controller.ideal()).fastest()
                : Math.pow(Math.abs(pid.td()), 1 / pid.mu());
        return request.hardware().filterTime(td, 0);
    }

    /** Noise reaches the output through |C| wherever the loop gain has fallen below 1. */
    private static double lagTime(TransferFunction controller, TransferFunction plant, int order, double cap) {
        if (Double.isInfinite(cap)) return 0;
        TimeScales own = TimeScales.of(controller);
        TimeScales plants = TimeScales.of(plant);
        double end = 1e5 / Math.min(own.fastest(), plants.fastest());
        double time = 0;
        boolean crossed = false;
        for (double w = 0.01 / Math.max(own.slowest(), plants.slowest()); w < end; w *= STEP) {
            double gain = controller.atFrequency(w).abs();
            crossed = crossed || gain * plant.atFrequency(w).abs() < 1 || w * STEP >= end;
            if (!crossed || gain <= cap) continue;
            if (order == 0) throw above(gain, cap);
            time = Math.max(time, Math.sqrt(Math.pow(gain / cap, 2.0 / order) - 1) / w);
        }
        return time;
    }

    private static FilteredPid lagged(FilteredPid controller, double time, int order) {
        return new FilteredPid(controller.filter().times(lags(time, order)), controller.pid(), 0);
    }

    private static TransferFunction lags(double time, int order) {
        return TransferFunction.of(Polynomial.of(1, time)).pow(-order);
    }

    private static InputException above(double gain, double cap) {
        return new InputException("this controller's noise gain, " + Numbers.rough(gain) + ", is above the "
                + Numbers.rough(cap) + " allowed: slow it down, or use auto");
    }
}
