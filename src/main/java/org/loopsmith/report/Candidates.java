package org.loopsmith.report;

import static org.loopsmith.report.page.HtmlTable.number;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.loopsmith.analysis.Loop;
import org.loopsmith.analysis.LoopTrace;
import org.loopsmith.analysis.Scenario;
import org.loopsmith.design.Design;
import org.loopsmith.design.Scorecard;
import org.loopsmith.design.Setting;
import org.loopsmith.design.Tuning;
import org.loopsmith.model.InputException;
import org.loopsmith.report.page.Axis;
import org.loopsmith.report.page.Axis.Scale;
import org.loopsmith.report.page.Chart;
import org.loopsmith.report.page.Curve;
import org.loopsmith.report.page.Html;
import org.loopsmith.report.page.HtmlTable;
import org.loopsmith.report.page.Page;
import org.loopsmith.report.page.Series;
import org.loopsmith.report.page.Series.Style;

/**
 * The designs that a search compared: their ranking, their responses overlaid, and what each trades for robustness.
 *
 * @param cards best first
 */
public record Candidates(List<Scorecard> cards, Function<Design, String> names) {
    /** More curves than this could not be told apart. */
    private static final int DRAWN = 6;

    /** The other designs on a curve of IAE against Ms have these multiples of the winner's Ms - 1. */
    private static final double[] TRADE_OFFS = {0.5, 0.7, 1.4, 2};

    void addTo(Page page) {
        List<Chart> responses = List.of(
                overlay("Output after a set-point step", (loop, scenario) -> loop.setpointTrace(scenario, 801))
                        .level(1),
                overlay("Output after a load step", (loop, scenario) -> loop.loadTrace(scenario, 801))
                        .level(0));
        List<Html> omissions = winner().omissions().entrySet().stream()
                .map(omission -> Html.tag("p", "note")
                        .around("Left out, " + omission.getKey() + ": " + omission.getValue() + "."))
                .toList();
        page.section(
                "Candidates",
                "Ranked by " + measure() + " up to t = " + number(until()) + ", with the load at the plant's input."
                        + (isPidFavoured() ? " A plain PID comes first unless another controller is 20% better." : "")
                        + " TV and noise gain are with the roll-off. RFI is the rise in Ms with kc, ti and td off by 20%.",
                ranking(),
                Html.join(omissions),
                cards.size() > 1 ? Chart.grid(2, responses) : Html.NOTHING);
        page.section(
                "Performance against robustness",
                "Each candidate is tuned again for other values of Ms. Lower and further left is better;"
                        + " the large dots are the candidates.",
                Chart.grid(1, List.of(tradeOff())));
    }

    /** Whether the designs were ranked for hardware, and the winner came first without the best figure. */
    private boolean isPidFavoured() {
        return winner().controller().equals(winner().realized())
                && winner().tuning().get(Setting.MAX_HF_GAIN).isPresent()
                && cards.stream()
                        .anyMatch(card -> card.minimized() < cards.get(0).minimized());
    }

    private Html ranking() {
        ErrorColumn setpoint = ErrorColumn.setpoint(winner().tuning().objective());
        ErrorColumn load = ErrorColumn.load(winner().tuning().objective());
        var grid = new HtmlTable(
                "Method", "Ms", setpoint.heading(), load.heading(), "Load offset", "Load TV", "Noise gain", "RFI");
        for (int rank = 0; rank < cards.size(); rank++) {
            Scorecard card = cards.get(rank);
            Html key = rank < DRAWN
                    ? Html.tag("i", "key")
                            .with("style", "color:" + Series.colour(rank))
                            .around()
                    : Html.NOTHING;
            List<Html> cells = new ArrayList<>(List.of(Html.join(List.of(key, Html.text(name(rank))))));
            DoubleStream.of(
                            card.design().ms(),
                            setpoint.of(card),
                            load.of(card),
                            card.loadOffset(),
                            card.loadTv(),
                            card.noiseGain(),
                            card.fragility())
                    .forEach(figure -> cells.add(Html.text(number(figure))));
            grid.row(rank == 0, cells);
        }
        return grid.html();
    }

    private Chart overlay(String title, BiFunction<Loop, Scenario, LoopTrace> test) {
        double shown = Math.min(until(), 1.5 * winner().loop().horizon());
        var chart =
                new Chart(title, Axis.time(""), Axis.PLAIN).linked("candidates").height(280);
        for (int rank = 0; rank < Math.min(DRAWN, cards.size()); rank++) {
            try {
                LoopTrace trace = test.apply(cards.get(rank).design().loop(), Scenario.DEFAULT.until(shown));
                chart.add(emphasised(rank, Series.line(name(rank), Series.colour(rank), trace.time(), trace.output())));
            } catch (InputException e) {
                // The ranking shows that this response has no IAE.
            }
        }
        return chart;
    }

    private Chart tradeOff() {
        var chart = new Chart(
                        Page.capitalised(measure()) + " against Ms",
                        Axis.of("Ms"),
                        Axis.PLAIN.called(measure()).in(Scale.LOGARITHMIC))
                .of(Chart.Kind.SCATTER)
                .height(300);
        List<Curve> curves = cards.stream()
                .limit(DRAWN)
                .parallel()
                .map(card -> curve(card.design()))
                .toList();
        for (int rank = 0; rank < curves.size(); rank++) {
            Design design = cards.get(rank).design();
            Series line = Series.line(name(rank), Series.colour(rank), curves.get(rank));
            Series mark =
                    Series.line("", Series.colour(rank), new double[] {design.ms()}, new double[] {figure(design)});
            chart.add(emphasised(rank, line))
                    .add(line.unnamed().as(Style.MARKS, 2.2))
                    .add(mark.as(Style.MARKS, 4.5));
        }
        return chart;
    }

    private Curve curve(Design candidate) {
        double[] targets = DoubleStream.of(TRADE_OFFS)
                .map(share -> 1 + share * (winner().ms() - 1))
                .toArray();
        List<Design> designs = alsoAt(candidate, targets);
        return new Curve(
                designs.stream().mapToDouble(Design::ms).toArray(),
                designs.stream().mapToDouble(this::figure).toArray());
    }

    /** A candidate, and its method at other values of Ms, by rising Ms. An IMC filter keeps its zeros and poles. */
    static List<Design> alsoAt(Design candidate, double... targets) {
        Map<String, Double> parameters = candidate.parameters();
        Tuning same = parameters.containsKey("poles")
                ? candidate
                        .tuning()
                        .with(Setting.ZEROS, parameters.get("zeros"))
                        .with(Setting.POLES, parameters.get("poles"))
                : candidate.tuning();
        return Stream.concat(Stream.of(candidate), same.atEachMs(targets).stream())
                .sorted(Comparator.comparingDouble(Design::ms))
                .toList();
    }

    private double figure(Design design) {
        return winner().tuning().objective().of(design.loop(), until());
    }

    private Design winner() {
        return cards.get(0).design();
    }

    private String measure() {
        return winner().tuning().objective().label();
    }

    private double until() {
        return winner().tuning().get(Setting.UNTIL).orElseThrow();
    }

    private String name(int rank) {
        return names.apply(cards.get(rank).design());
    }

    private static Series emphasised(int rank, Series series) {
        return series.as(Style.LINE, rank == 0 ? 2.4 : 1.3);
    }
}
