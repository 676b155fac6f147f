package org.loopsmith.report;

import static org.loopsmith.report.page.HtmlTable.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.loopsmith.identify.Comparison;
import org.loopsmith.identify.Conditions;
import org.loopsmith.identify.FittedModel;
import org.loopsmith.identify.Identification;
import org.loopsmith.identify.Reducer.Reduction;
import org.loopsmith.identify.log.Log;
import org.loopsmith.report.page.Axis;
import org.loopsmith.report.page.Chart;
import org.loopsmith.report.page.Curve;
import org.loopsmith.report.page.Html;
import org.loopsmith.report.page.HtmlTable;
import org.loopsmith.report.page.Page;
import org.loopsmith.report.page.Series;
import org.loopsmith.report.page.Series.Style;
import org.loopsmith.report.page.Thinner;
import org.loopsmith.report.page.Tone;

/** The reports of {@code identify} and {@code reduce}: the model against what it was fitted to. */
public final class FitReport {
    private static final String LINK = "fit";

    private FitReport() {}

    public static Page of(Identification identification) {
        FittedModel model = identification.model();
        var page = new Page("identify", "Model of " + identification.file());
        open(page, model, "the log");
        page.fact("Log", identification.log().describe());
        identification
                .conditions()
                .controller()
                .ifPresent(running -> page.fact(
                        "Present controller",
                        running.describe() + "; Ms "
                                + number(
                                        running.around(model.transferFunction()).ms())));
        addLog(page, identification);
        addCandidates(page, model);
        return page;
    }

    public static Page of(String plant, Reduction reduction) {
        FittedModel model = reduction.model();
        Comparison comparison = model.comparison();
        var page = new Page("reduce", "Reduced model");
        page.fact("Plant", plant);
        open(page, model, "the plant's step response");
        page.tile("ISE", number(reduction.ise()));
        Axis time = Axis.time("");
        var responses = new Chart("Output", time, Axis.PLAIN)
                .add(Series.line("plant", Series.ORANGE, Curve.thinned(comparison.times(), comparison.data()))
                        .as(Style.DASHED, 2.2))
                .add(Series.line("model", Series.BLUE, Curve.thinned(comparison.times(), comparison.model())));
        page.section(
                "Model against plant",
                "The responses to a unit step" + (model.kind().isUnstable() ? ", with the unstable pole mirrored" : "")
                        + ". The model has the least integral of the squared residual (ISE).",
                Chart.grid(1, List.of(responses.height(320).linked(LINK), residual(comparison, time))));
        addCandidates(page, model);
        return page;
    }

    static void addLog(Page page, Identification identification) {
        Log log = identification.log().whole().orElse(identification.log());
        Comparison comparison = identification.model().comparison();
        Conditions conditions = identification.conditions();
        double end = log.times()[log.times().length - 1];
        Axis time = Axis.time(log.labels().timeUnit()).within(log.times()[0], end);
        var output = new Chart("Output: " + log.labels().output(), time, Axis.PLAIN);
        double from = comparison.times()[0];
        double to = comparison.times()[comparison.times().length - 1];
        if (identification.log().whole().isPresent() || to - from < 0.9 * end) {
            output = output.add(notFitted(log, t -> t < from).unnamed())
                    .add(notFitted(log, t -> t > to).unnamed())
                    .vertical(from, "window begins")
                    .vertical(to, "window ends");
        }
        output = output.add(logged(comparison))
                .add(Series.line(
                        conditions.predicted() ? "predicted" : "model",
                        Series.BLUE,
                        Curve.thinned(comparison.times(), comparison.model())));
        if (conditions.closedLoop() && log.setpoints().isPresent()) {
            output = output.add(Series.line(
                            "set point",
                            Series.GREY,
                            Curve.thinned(log.times(), log.setpoints().get()))
                    .as(Style.STEPS, 1.2));
        }
        var input = new Chart("Input: " + log.labels().input(), time, Axis.PLAIN)
                .add(Series.line("input", Series.GREEN, Curve.thinned(log.times(), log.inputs()))
                        .as(Style.STEPS, 1.7));
        List<Chart> charts = new ArrayList<>(
                List.of(output.height(320).linked(LINK), input.height(140).linked(LINK)));
        if (!conditions.disturbances().isEmpty()) charts.add(disturbance(conditions, comparison, time));
        charts.add(residual(comparison, time));
        String basis = conditions.predicted()
                ? "The model predicts each measurement from the inputs and measurements before it."
                : "The model is simulated from the logged input"
                        + (conditions.disturbances().isEmpty() ? " alone." : ", and the fitted disturbance is added.");
        page.section(
                "Model against data",
                basis + " A pattern in the residual is something that it misses.",
                Chart.grid(1, charts));
    }

    private static Series notFitted(Log log, DoublePredicate outside) {
        int[] rows = IntStream.range(0, log.times().length)
                .filter(row -> outside.test(log.times()[row]) && !Double.isNaN(log.outputs()[row]))
                .toArray();
        double[] times = IntStream.of(rows).mapToDouble(row -> log.times()[row]).toArray();
        return Series.line("not fitted", Series.GREY, Curve.thinned(times, i -> log.outputs()[rows[i]]))
                .thin();
    }

    private static Chart disturbance(Conditions conditions, Comparison comparison, Axis time) {
        Chart chart = new Chart(
                        "Disturbance, at the " + (conditions.predicted() ? "input" : "output"), time, Axis.PLAIN)
                .add(Series.line("disturbance", Series.RED, Curve.thinned(comparison.times(), conditions.effect())));
        for (Conditions.Disturbance found : conditions.disturbances())
            chart = chart.vertical(found.time(), found.kind());
        return chart.height(140).linked(LINK);
    }

    private static void open(Page page, FittedModel model, String source) {
        boolean poor =
                model.warnings().stream().anyMatch(warning -> warning.code().equals("poor-fit"));
        String detail = "The model is " + model.kind().description() + " (" + model.kind() + "). It explains "
                + number(model.comparison().fit()) + "% of the movement in " + source
                + (model.conditions().filter(Conditions::predicted).isPresent() ? ", one step ahead." : ".");
        if (poor) {
            page.verdict(Tone.BAD, "Poor fit.", detail);
        } else if (model.warnings().isEmpty()) {
            page.verdict(Tone.GOOD, "The model fits.", detail);
        } else {
            page.verdict(Tone.DOUBT, "The model fits, with warnings.", detail);
        }
        model.warnings().forEach(warning -> page.warning(warning.message()));
        for (FittedModel.Parameter parameter : model.parameters()) {
            page.tile(inWords(parameter.name()), number(parameter.value()), parameter.describeUncertainty());
        }
        page.tile("RMS error", number(model.comparison().rms()));
        page.fact("Model", model.briefText());
    }

    /** As dots, a thinned log would show only the two edges of its noise. */
    private static Series logged(Comparison comparison) {
        Curve curve = Curve.thinned(comparison.times(), comparison.data());
        Series line = Series.line("logged", Series.ORANGE, curve).thin();
        int rows = comparison.times().length;
        return rows > Thinner.DEFAULT_CAPACITY ? line : line.as(Style.DOTS, rows > 200 ? 1.7 : 2.6);
    }

    private static String inWords(String camelCase) {
        return camelCase.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }

    private static Chart residual(Comparison comparison, Axis time) {
        Curve curve = Curve.thinned(
                comparison.times(), i -> comparison.data()[i] - comparison.model()[i]);
        return new Chart("Residual", time, Axis.PLAIN)
                .add(Series.line("residual", Series.colour(3), curve).thin())
                .level(0)
                .height(170)
                .linked(LINK);
    }

    private static void addCandidates(Page page, FittedModel model) {
        if (model.candidates().size() < 2) return;
        HtmlTable grid = new HtmlTable("Kind", "RMS error", "Model").wordsFrom(2);
        for (FittedModel.Candidate candidate : model.candidates()) {
            grid.row(
                    candidate.chosen(),
                    List.of(
                            Html.text(candidate.kind() + (candidate.chosen() ? " (chosen)" : "")),
                            Html.text(number(candidate.rms())),
                            Html.tag("code").around(candidate.briefText())));
        }
        page.section("Models weighed", "From the simplest up. More parameters must earn their place.", grid.html());
    }
}
