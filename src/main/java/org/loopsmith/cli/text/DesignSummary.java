package org.loopsmith.cli.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.Design;
import org.loopsmith.design.FilteredPid;
import org.loopsmith.design.Method;
import org.loopsmith.design.Pid;
import org.loopsmith.design.Setting;
import org.loopsmith.design.Structure;
import org.loopsmith.design.Tuning;
import org.loopsmith.design.predictor.Predictor;
import org.loopsmith.model.TransferFunction;
import org.loopsmith.workflow.loop.PidAdvice;

/**
 * A design as text to type into a controller.
 *
 * @param request what the user asked for
 */
record DesignSummary(Design design, Tuning request, boolean hasRollOff) {
    private static final int DIGITS = 6;

    /** The parameters that say which of a method's designs this is. */
    private static final Set<String> TUNED_BY = Set.of(
            "gamma",
            "p",
            "beta",
            "zeros",
            "poles",
            "tauSetpoint",
            "tauLoad",
            "gainFactor",
            "setpointWeight",
            "innerGamma",
            "innerMs");

    /** The options that give this design again, such as {@code gamma 1.2, p 1.02, delay pade-2/3}. */
    static List<String> tunedBy(Design design) {
        List<String> words = new ArrayList<>();
        String first = design.parameters().keySet().iterator().next();
        design.parameters().forEach((name, value) -> {
            boolean shown = TUNED_BY.contains(name) || (name.equals("lambda") && name.equals(first));
            if (shown && Double.isFinite(value)) words.add(option(name) + " " + Numbers.brief(value));
        });
        design.choices().forEach((name, choice) -> {
            if (!name.equals("form")) words.add(option(name) + " " + choice);
        });
        return words;
    }

    static String target(Design design, Tuning request) {
        double ms = design.tuning().get(Setting.MS).orElseThrow();
        return "Ms " + Numbers.rounded(ms, 4)
                + (request.get(Setting.MS).isEmpty() ? " (chosen; set it with --ms)" : "");
    }

    /** A plain PID that was designed for hardware is given as its six numbers alone. */
    void print(Optional<PidAdvice> pid, PrintWriter out) {
        if (pid.isEmpty()) {
            print(out);
            return;
        }
        PidSummary.print(pid.get(), out);
        printTitle(out);
    }

    private void printTitle(PrintWriter out) {
        boolean aimed = design.tuning().get(Setting.MS).isPresent()
                && design.candidates().isEmpty();
        List<String> words = tunedBy(design);
        out.println(design.label()
                + (aimed ? (design.method() == Method.OPTIMAL ? " within " : " at ") + target(design, request) : "")
                + (words.isEmpty() ? "" : ": " + String.join(", ", words)));
    }

    void print(PrintWriter out) {
        printTitle(out);
        Structure structure = design.structure();
        Table table = new Table();
        if (structure instanceof Structure.SmithPredictor smith) {
            table.row("Control law", "u = Ff*r + C*(H*r - y)")
                    .row("Ff", text(smith.feedforward()))
                    .row("H", text(smith.reference()));
        } else if (structure instanceof Structure.Cascade) {
            table.row("Control law", "u = Inner C*(C*(r - y) - inner y)");
        } else if (!design.setpointFilter().isConstant()) {
            table.row("Control law", "u = C*(F*r - y)").row("F", text(design.setpointFilter()));
            if (design.parameters().containsKey("setpointWeight")) {
                table.row(
                        "  as weights",
                        Numbers.brief(design.parameters().get("setpointWeight")) + " on the proportional term, "
                                + (design.method() == Method.DIRECT_SYNTHESIS
                                                && !design.parameters().containsKey("noiseFilter")
                                        ? 1
                                        : 0)
                                + " on the derivative");
            }
        }
        if (Predictor.isChosenIn(design.choices())) {
            table.row("C", text(design.controller()))
                    .row(
                            "  caution",
                            "build it with --export or LS_SMITH, which divide out the poles that cancel in it");
        } else {
            addController(table, "C", structure.controller());
        }
        if (structure instanceof Structure.Cascade cascade) addController(table, "Inner C", cascade.inner());
        table.print(out);
        if (design.isStable() && hasRollOff) out.println(rollOffEffect());
    }

    private String rollOffEffect() {
        if (!design.realizedLoop().isStable())
            return "This roll-off makes the loop UNSTABLE. The figures below are without it.";
        return "The ideal controller is improper; with the roll-off, Ms is "
                + Numbers.rounded(design.realizedLoop().ms(), 4) + "." + System.lineSeparator()
                + "Below, the noise gain and TV are with the roll-off, and the rest without.";
    }

    private void addController(Table table, String name, FilteredPid controller) {
        Pid pid = controller.pid();
        boolean filtered = !controller.filter().equals(TransferFunction.ONE);
        int order = controller.rollOffOrder();
        table.row(name, (filtered ? "filter * " : "") + formula(pid) + (order > 0 ? " * roll-off" : ""));
        table.row("  kc", Numbers.brief(pid.kc()));
        if (Double.isFinite(pid.ti())) table.row("  ti", Numbers.brief(pid.ti()));
        if (pid.td() != 0) table.row("  td", Numbers.brief(pid.td()));
        boolean scaled = !(Math.abs(controller.filter().at(0.0) - 1) < 1e-9);
        if (!pid.series() && !scaled) table.row("  as gains", gains(pid));
        if (filtered) table.row("  filter", text(controller.filter()));
        if (scaled) table.row("  caution", scaling(pid.kc(), controller.filter()));
        if (order > 0) {
            table.row("  roll-off", "1/(" + Numbers.brief(controller.rollOff()) + "*s+1)" + power(order));
        }
    }

    /** The thesis leaves much of the gain in the filter, so its kc must not be typed into a PID alone. */
    private String scaling(double kc, TransferFunction filter) {
        String warning = "never use this kc without the filter, ";
        // A power such as s^0.01 vanishes only far below any frequency that the loop sees, so the steady gain would
        // mislead.
        if (!filter.isRational()) {
            return warning
                    + design.loop()
                            .margins()
                            .flatMap(margins -> margins.crossovers().stream().findFirst())
                            .map(crossover -> "whose gain is "
                                    + Numbers.rough(filter.atFrequency(crossover.frequency())
                                            .abs()) + " at the crossover frequency, "
                                    + Numbers.rough(crossover.frequency()))
                            .orElse("which holds part of the gain");
        }
        double steady = filter.at(0.0);
        if (steady == 0 || !Double.isFinite(steady)) return warning + "which is far from a gain of 1";
        return warning + "whose steady gain is " + Numbers.brief(steady) + " (kc times that is "
                + Numbers.brief(kc * steady) + ")";
    }

    private static String formula(Pid pid) {
        String integral = Double.isFinite(pid.ti()) ? " + 1/(ti*s" + power(pid.lambda()) + ")" : "";
        String derivative = pid.td() != 0 ? " + td*s" + power(pid.mu()) : "";
        if (integral.isEmpty() && derivative.isEmpty()) return "kc";
        return "kc*(1" + integral + (pid.series() ? ")*(1" : "") + derivative + ")";
    }

    private static String gains(Pid pid) {
        return "kp " + Numbers.brief(pid.kc()) + ", ki " + Numbers.brief(pid.kc() / pid.ti() + 0.0) + ", kd "
                + Numbers.brief(pid.kc() * pid.td() + 0.0);
    }

    private static String power(double exponent) {
        return exponent == 1 ? "" : "^" + Numbers.brief(exponent);
    }

    private static String text(TransferFunction system) {
        return system.toString(DIGITS);
    }

    private static String option(String key) {
        return key.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }
}
