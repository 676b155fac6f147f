package org.loopsmith.report;

import static org.loopsmith.report.page.HtmlTable.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.loopsmith.engine.Outcome;
import org.loopsmith.engine.events.Recorder;
import org.loopsmith.engine.events.Recorder.Channel;
import org.loopsmith.report.page.Axis;
import org.loopsmith.report.page.Chart;
import org.loopsmith.report.page.Curve;
import org.loopsmith.report.page.HtmlTable;
import org.loopsmith.report.page.Page;
import org.loopsmith.report.page.Series;
import org.loopsmith.report.page.Thinner;
import org.loopsmith.report.page.Tone;

/** The report of {@code run}. It records the run itself, in bounded memory. */
public final class RunReport {
    private static final int MAX_SINKS = 24;

    private record Sink(String name, int width, List<Thinner> signals) {}

    private final List<Sink> sinks = new ArrayList<>();
    private int sinksLeftOut;

    /** A recorder that feeds both this report and another recorder. */
    public Recorder beside(Recorder other) {
        return (name, width) -> {
            Channel theirs = other.open(name, width);
            Channel ours = open(name, width);
            return (time, values) -> {
                theirs.sample(time, values);
                ours.sample(time, values);
            };
        };
    }

    private Channel open(String name, int width) {
        if (sinks.size() == MAX_SINKS) {
            sinksLeftOut++;
            return (time, values) -> {};
        }
        List<Thinner> signals = Stream.generate(Thinner::new)
                .limit(Math.min(width, Series.COLOURS))
                .toList();
        sinks.add(new Sink(name, width, signals));
        return (time, values) -> {
            for (int i = 0; i < signals.size(); i++) signals.get(i).add(time, values[i]);
        };
    }

    /** The page of the run that was recorded. */
    public Page page(Subject subject, Outcome outcome, Collection<String> warnings) {
        Page page = subject.page("run");
        warnings.forEach(page::warning);
        String detail = "The diagram ran from t = 0 to " + number(outcome.end()) + "."
                + (sinks.isEmpty() ? " It has no scope or workspace sink to show." : "");
        page.verdict(
                page.hasWarnings() ? Tone.DOUBT : Tone.GOOD,
                page.hasWarnings() ? "Finished, with warnings." : "Finished.",
                detail);
        outcome.figures().forEach(figure -> page.tile(figure.name().toUpperCase(Locale.ROOT), number(figure.value())));
        if (!sinks.isEmpty()) addSignals(page, outcome.end());
        DiagramSection.add(page, subject.document().sheet());
        return page;
    }

    private void addSignals(Page page, double end) {
        List<Chart> charts = new ArrayList<>();
        var grid = new HtmlTable("Signal", "Final", "Minimum", "Maximum");
        for (Sink sink : sinks) {
            String cut =
                    sink.width > sink.signals.size() ? ": the first " + sink.signals.size() + " of " + sink.width : "";
            var chart = new Chart(sink.name + cut, Axis.time("").within(0, end), Axis.PLAIN)
                    .linked("time")
                    .height(230);
            for (int i = 0; i < sink.signals.size(); i++) {
                Curve curve = sink.signals.get(i).curve();
                if (curve.y().length == 0) continue;
                String name = sink.width == 1 ? sink.name : "y" + (i + 1);
                var range = Arrays.stream(curve.y()).summaryStatistics();
                chart.add(Series.line(name, Series.colour(i), curve).thinnerIfDense());
                grid.row(
                        sink.width == 1 ? name : sink.name + " " + name,
                        curve.y()[curve.y().length - 1],
                        range.getMin(),
                        range.getMax());
            }
            if (!chart.isEmpty()) charts.add(chart);
        }
        boolean thinned = sinks.stream().flatMap(sink -> sink.signals.stream()).anyMatch(Thinner::hasThinned);
        page.section(
                "Signals",
                "Each sink's samples, on its own clock."
                        + (thinned ? " Long traces keep the highest and the lowest sample of each stretch." : "")
                        + (sinksLeftOut > 0
                                ? " " + sinksLeftOut + " more sinks are left out; --out writes them all."
                                : ""),
                Chart.grid(charts.size() > 3 ? 2 : 1, charts),
                grid.html());
    }
}
