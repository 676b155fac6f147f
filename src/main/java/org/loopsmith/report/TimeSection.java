package org.loopsmith.report;

import static org.loopsmith.report.page.HtmlTable.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.loopsmith.analysis.Analysis;
import org.loopsmith.analysis.Loop;
import org.loopsmith.analysis.LoopTrace;
import org.loopsmith.analysis.Performance;
import org.loopsmith.model.InputException;
import org.loopsmith.report.page.Axis;
import org.loopsmith.report.page.Chart;
import org.loopsmith.report.page.Html;
import org.loopsmith.report.page.HtmlTable;
import org.loopsmith.report.page.Page;
import org.loopsmith.report.page.Series;

/** A loop's output and control after a step of the set-point and one of the load. */
final class TimeSection {
    static final int POINTS = 2001;
    private static final String HEADING = "Time responses";

    /** A kick counts as off the scale beyond this many times the range of the rest. */
    private static final double KICK = 4;

    private TimeSection() {}

    static void add(Page page, Examined nominal, Optional<Examined> actual, UnaryOperator<Loop> proper) {
        List<Examined> loops = new ArrayList<>(List.of(nominal));
        actual.ifPresent(loops::add);
        List<LoopTrace> setpoint = new ArrayList<>();
        List<LoopTrace> load = new ArrayList<>();
        try {
            for (Examined one : loops) {
                setpoint.add(trace(one, proper, loop -> loop.setpointTrace(one.scenario(), POINTS)));
                load.add(trace(one, proper, loop -> loop.loadTrace(one.scenario(), POINTS)));
            }
        } catch (InputException e) {
            if (load.isEmpty()) {
                page.section(HEADING, Page.sentence(e.getMessage()));
                return;
            }
            page.warning("With the actual plant, " + e.getMessage() + ".");
        }
        List<Chart> charts = new ArrayList<>(List.of(
                output("Output after a set-point step", setpoint).level(1),
                output("Output after a load step", load).level(0),
                control(setpoint),
                control(load)));
        String place =
                nominal.loop().disturbance().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        String noise = nominal.scenario().noise() > 0
                ? " The measurement has noise of deviation "
                        + number(nominal.scenario().noise()) + "."
                : "";
        boolean rolledOff =
                !proper.apply(nominal.loop()).controller().equals(nominal.loop().controller());
        page.section(
                HEADING,
                "Unit steps from rest. The load enters at the plant's " + place + "." + noise
                        + (rolledOff ? " Where the ideal control holds impulses, it is drawn with the roll-off." : ""),
                Chart.grid(2, charts),
                nominal.analysis().load().isEmpty() ? Html.NOTHING : figures(nominal, actual));
    }

    private static LoopTrace trace(Examined examined, UnaryOperator<Loop> proper, Function<Loop, LoopTrace> test) {
        LoopTrace ideal = test.apply(examined.loop());
        if (!Double.isNaN(ideal.control()[0])) return ideal;
        return new LoopTrace(
                ideal.time(),
                ideal.output(),
                test.apply(proper.apply(examined.loop())).control());
    }

    private static Chart output(String title, List<LoopTrace> traces) {
        var chart = new Chart(
                        title,
                        Axis.time(""),
                        withoutRunaway(traces, traces.get(0).output()))
                .linked("time");
        for (int i = 0; i < traces.size(); i++)
            chart.add(series("output", i, traces, traces.get(i).output()));
        return chart;
    }

    /** A derivative's kick would flatten the rest, so it is cut off, and named. */
    private static Chart control(List<LoopTrace> traces) {
        double[] control = traces.get(0).control();
        double[] sorted =
                Arrays.stream(control).filter(Double::isFinite).sorted().toArray();
        String title = sorted.length == 0 ? "Control: it holds impulses, since the controller is improper" : "Control";
        Axis axis = withoutRunaway(traces, control);
        if (sorted.length > 0) {
            double low = Math.min(0, sorted[sorted.length / 100]);
            double high = Math.max(0, sorted[sorted.length - 1 - sorted.length / 100]);
            double peak = -sorted[0] > sorted[sorted.length - 1] ? sorted[0] : sorted[sorted.length - 1];
            if (high > low && Math.abs(peak) > KICK * (high - low)) {
                axis = axis.within(low - (high - low), high + (high - low));
                title = "Control, with a peak of " + number(peak) + " off the scale";
            }
        }
        var chart = new Chart(title, Axis.time(""), axis).linked("time").height(190);
        for (int i = 0; i < traces.size(); i++)
            chart.add(series("control", i, traces, traces.get(i).control()));
        return chart;
    }

    /** Keeps the model's response in view beside an actual one that may grow without bound. */
    private static Axis withoutRunaway(List<LoopTrace> traces, double[] nominal) {
        double size = Arrays.stream(nominal).map(Math::abs).max().orElse(Double.NaN);
        return traces.size() == 1 ? Axis.PLAIN : Axis.PLAIN.within(-KICK * size, KICK * size);
    }

    private static Series series(String signal, int index, List<LoopTrace> traces, double[] values) {
        String name = traces.size() == 1 ? signal : index == 0 ? "model" : "actual plant";
        return Series.line(
                name, Series.colour(index), fromRest(traces.get(index).time()), fromRest(values));
    }

    /** With a zero in front, so that a jump at the start shows. */
    private static double[] fromRest(double[] values) {
        return DoubleStream.concat(DoubleStream.of(0), Arrays.stream(values)).toArray();
    }

    private static Html figures(Examined nominal, Optional<Examined> actual) {
        var grid = new HtmlTable(
                "Up to t = " + number(nominal.analysis().until()),
                "IAE",
                "ISE",
                "ITAE",
                "TV",
                "Peak",
                "Overshoot, %",
                "Rise time",
                "Settling time",
                "Offset");
        addRows(grid, nominal.analysis(), "");
        actual.ifPresent(other -> addRows(grid, other.analysis(), ", actual plant"));
        return grid.html();
    }

    private static void addRows(HtmlTable grid, Analysis analysis, String suffix) {
        analysis.setpoint().ifPresent(step -> addRow(grid, "Set-point" + suffix, step));
        analysis.load().ifPresent(step -> addRow(grid, "Load" + suffix, step));
    }

    private static void addRow(HtmlTable grid, String name, Performance step) {
        grid.row(
                name,
                step.iae(),
                step.ise(),
                step.itae(),
                step.tv(),
                step.peak(),
                step.overshoot(),
                step.riseTime(),
                step.settlingTime(),
                step.offset());
    }
}
