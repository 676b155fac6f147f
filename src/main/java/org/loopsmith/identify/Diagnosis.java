package org.loopsmith.identify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.loopsmith.analysis.Warning;
import org.loopsmith.base.Numbers;
import org.loopsmith.identify.fit.Fit;
import org.loopsmith.identify.fit.FitUncertainty;
import org.loopsmith.identify.fit.LeastSquares;
import org.loopsmith.identify.fit.ModelForm;
import org.loopsmith.identify.fit.ModelShape;
import org.loopsmith.identify.fit.Recording;
import org.loopsmith.identify.fit.Selection;
import org.loopsmith.identify.fit.Term;

/** The ways in which a recording may fail to support the model fitted to it. */
final class Diagnosis {
    static final String NO_DEAD_TIME = "no-dead-time";

    private static final double LEAST_GOOD_FIT = 70;
    private static final double MOST_RELATIVE_ERROR = 0.15;
    private static final int FEW_SAMPLES = 30;

    private final List<Warning> warnings = new ArrayList<>();
    private final Fit fit;
    private final ModelShape shape;
    private final Recording recording;
    private final FitUncertainty uncertainty;
    private final Comparison comparison;

    Diagnosis(Fit fit, LeastSquares objective, FitUncertainty uncertainty, Comparison comparison) {
        this.fit = fit;
        this.shape = fit.shape();
        this.recording = objective.recording();
        this.uncertainty = uncertainty;
        this.comparison = comparison;
        if (!objective.predicts()) {
            checkFit();
            checkLength();
        }
        checkTimeScales();
        checkParameters();
    }

    List<Warning> warnings() {
        return warnings;
    }

    /** What the other forms show about the chosen one. */
    static List<Warning> ofRivals(Fit chosen, List<Fit> fits, Selection selection, LeastSquares objective) {
        Fit preferred = selection.simplestAdequate(fits);
        double ratio = Math.sqrt(preferred.squaredError() / chosen.squaredError());
        if ((ratio < 0.8 || objective.predicts()) && selection.beats(preferred, chosen)) {
            return List.of(new Warning(
                    "better-model",
                    "The data support another model, with " + percent(1 - ratio) + " less error: try --model "
                            + preferred.form().kind + "."));
        }
        if (!objective.predicts() && chosen.form().kind.integrates() && maySettle(chosen, fits, selection, objective)) {
            return List.of(new Warning(
                    "integrator-or-slow-lag",
                    "The log cannot tell this integrator from a lag a few times longer than the test. The model serves"
                            + " for a loop that is much faster than the test was long."));
        }
        return List.of();
    }

    /** Any integrator is a lag that is slow enough, so only lags of up to ten times the test count. */
    private static boolean maySettle(Fit integrator, List<Fit> fits, Selection selection, LeastSquares objective) {
        double longest = 10 * objective.recording().span();
        Stream<Fit> settling = fits.stream()
                .filter(rival ->
                        !rival.form().kind.integrates() && rival.shape().slowLag() < longest);
        return Stream.concat(
                        settling, Stream.of(objective.fit(integrator.shape().leaking(longest))))
                .anyMatch(rival -> !selection.beats(integrator, rival));
    }

    private void checkFit() {
        double slowError = comparison.rms() * Math.sqrt(1 - uncertainty.whiteShare());
        if (comparison.fit() < LEAST_GOOD_FIT) {
            warn(
                    "poor-fit",
                    "The model explains only " + percent(comparison.fit() / 100)
                            + " of the output's movement. Check the"
                            + " columns, or test again with larger steps or fewer disturbances.");
        } else if (slowError > 0.02 * recording.outputRange()) {
            warn(
                    "systematic-error",
                    "The errors are not mere noise: a disturbance, a nonlinearity or missing dynamics moves the output by"
                            + " about " + Numbers.rough(slowError)
                            + ". The uncertainties allow for this only roughly.");
        }
        if (recording.size() < FEW_SAMPLES) {
            warn("few-rows", "With only " + recording.size() + " rows, the uncertainties are themselves uncertain.");
        }
        if (fit.has(Term.Kind.INITIAL_TRANSIENT)) {
            warn("not-at-rest", "The plant was not at rest when the log began. Its own movement was fitted too.");
        }
    }

    private void checkLength() {
        double observed = recording.times[recording.size() - 1] - recording.firstMove() - shape.deadTime();
        if (fit.form() != ModelForm.INTEGRATOR && observed < 1.5 * shape.slowLag()) {
            warn(
                    "short-record",
                    "The log follows the response for " + Numbers.rough(Math.max(0, observed))
                            + ", and the model needs about " + Numbers.rough(4 * shape.slowLag())
                            + " to settle. Its gain is an extrapolation.");
        }
    }

    private void checkTimeScales() {
        if (fit.form() != ModelForm.INTEGRATOR && shape.slowLag() < recording.interval()) {
            warn(
                    "slow-sampling",
                    "The model's lag, " + Numbers.rough(shape.slowLag()) + ", is shorter than the time between rows, "
                            + Numbers.rough(recording.interval()) + ". Log faster to tell it from the dead time.");
        }
        if (shape.deadTime() < recording.interval() / 2) {
            warn(
                    NO_DEAD_TIME,
                    "The model's dead time is shorter than this log can show. Every real loop has some, and a design for"
                            + " a model without it may be far too fast.");
        }
        double longestGap = Arrays.stream(recording.changeTimes)
                .mapToInt(time -> Recording.firstAtOrAfter(recording.times, time))
                .filter(row -> row > 0 && row < recording.size())
                .mapToDouble(row -> recording.times[row] - recording.times[row - 1])
                .max()
                .orElse(0);
        if (longestGap > 5 * recording.interval() && longestGap > 0.25 * shape.deadTime()) {
            warn(
                    "gap",
                    "The input changed after a gap of " + Numbers.rough(longestGap)
                            + " in the measurements. If it really changed"
                            + " earlier, the dead time comes out too short.");
        }
    }

    /** A small dead time or lead matters in proportion to the lags, not to itself. */
    private void checkParameters() {
        double lag = fit.form() == ModelForm.INTEGRATOR ? recording.span() / 10 : shape.slowLag();
        List<String> loose = new ArrayList<>();
        for (Notation.Figure figure : Notation.figures(fit)) {
            double size = Math.abs(figure.value().applyAsDouble(fit));
            double scale =
                    switch (figure.name()) {
                        case "deadTime", "lead" -> Math.max(size, 0.2 * lag);
                        case "slowLag", "fastLag" -> Double.NaN; // They only restate the time constant and the damping.
                        default -> size;
                    };
            if (uncertainty.standardError(figure.value()) >= MOST_RELATIVE_ERROR * scale) loose.add(figure.name());
        }
        if (loose.isEmpty()) return;
        warn(
                "uncertain-parameters",
                "The log does not fix " + String.join(", ", loose) + " to within " + percent(MOST_RELATIVE_ERROR)
                        + ". Use a simpler model, or a longer test with larger steps.");
    }

    private void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }

    private static String percent(double share) {
        return Math.round(100 * share) + "%";
    }
}
