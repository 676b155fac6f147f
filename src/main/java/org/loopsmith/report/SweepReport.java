package org.loopsmith.report;

import static java.util.stream.Collectors.joining;
import static org.loopsmith.report.page.HtmlTable.number;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.loopsmith.report.page.Axis;
import org.loopsmith.report.page.Chart;
import org.loopsmith.report.page.Curve;
import org.loopsmith.report.page.Envelope;
import org.loopsmith.report.page.Page;
import org.loopsmith.report.page.Series;
import org.loopsmith.report.page.Series.Style;
import org.loopsmith.report.page.Thinner;
import org.loopsmith.report.page.Tone;
import org.loopsmith.sweep.Observer;
import org.loopsmith.sweep.Row;
import org.loopsmith.sweep.Sweep;

/** The report of {@code sweep}. It follows the runs itself, in memory that does not grow with their number. */
public final class SweepReport implements Observer {
    private static final int MAX_SIGNALS = 8;

    /** Of more runs than there are colours, about this many are drawn inside the envelope. */
    private static final int SHOWN_RUNS = 20;

    private static final int POINTS_PER_RUN = 1200;
    private static final double RUNAWAY = 100;

    /** One signal over all runs. */
    private record Overview(Envelope envelope, List<Series> runs) {
        /** The size of the signal in a run that does not grow without bound, unless most do. */
        double usualPeak() {
            return runs.stream()
                    .mapToDouble(Series::peak)
                    .sorted()
                    .skip(runs.size() / 4)
                    .findFirst()
                    .orElse(0);
        }

        boolean hasRunaways() {
            return usualPeak() > 0 && envelope.peak() > RUNAWAY * usualPeak();
        }
    }

    /** One signal of one run. */
    private record Course(String name, Envelope envelope, Thinner thinner) {}

    private final Sweep sweep;
    private final long total;
    private final double horizon;
    private final Map<String, Overview> signals = new LinkedHashMap<>();
    private final Spread spread;
    private long finished;
    private long completed;

    /** For {@code total} runs that end at the time {@code horizon}. */
    public SweepReport(Sweep sweep, long total, double horizon) {
        this.sweep = sweep;
        this.total = total;
        this.horizon = horizon;
        spread = new Spread(sweep.variables(), sweep.results());
    }

    @Override
    public Watch begin() {
        List<Course> courses = new ArrayList<>();
        return new Watch() {
            @Override
            public Channel open(String name, int width) {
                int first = courses.size();
                int count = Math.min(width, MAX_SIGNALS - first);
                for (int i = 0; i < count; i++) {
                    String title = width == 1 ? name : name + " y" + (i + 1);
                    courses.add(new Course(title, new Envelope(horizon), new Thinner(POINTS_PER_RUN)));
                }
                return (time, values) -> {
                    for (int i = 0; i < count; i++) {
                        courses.get(first + i).envelope.add(time, values[i]);
                        courses.get(first + i).thinner.add(time, values[i]);
                    }
                };
            }

            @Override
            public void finished(Row row) {
                add(row, courses);
            }
        };
    }

    /**
     * The page of the runs that were followed.
     *
     * @param variations as the user gave them
     */
    public synchronized Page page(Subject subject, List<String> variations, Collection<String> warnings) {
        Page page = subject.page("sweep");
        warnings.forEach(page::warning);
        if (signals.values().stream().anyMatch(Overview::hasRunaways)) {
            page.warning(
                    "Some runs grow to over " + number(RUNAWAY) + " times the size of others. They may be unstable.");
        }
        if (completed == finished) {
            page.verdict(
                    page.hasWarnings() ? Tone.DOUBT : Tone.GOOD,
                    finished == 1 ? "The run finished." : "All " + finished + " runs finished.",
                    "Each ran from t = 0 to " + number(horizon) + ".");
        } else {
            page.verdict(
                    Tone.BAD,
                    (finished - completed) + " of " + finished + " runs diverged or failed.",
                    "The charts and figures leave them out.");
        }
        if (!variations.isEmpty()) page.fact("Varied", String.join("; ", variations));
        if (!signals.isEmpty()) addResponses(page);
        spread.addTo(page);
        DiagramSection.add(page, subject.document().sheet());
        return page;
    }

    private synchronized void add(Row row, List<Course> courses) {
        finished++;
        spread.add(row);
        if (row.status() != Row.Status.OK) return;
        // Multiples of the golden ratio spread the runs that are shown over a grid of any shape.
        boolean shown = isFew() || completed * 0.6180339887498949 % 1 < (double) SHOWN_RUNS / total;
        for (Course course : courses) {
            Overview overview = signals.computeIfAbsent(
                    course.name, name -> new Overview(new Envelope(horizon), new ArrayList<>()));
            overview.envelope.add(course.envelope);
            if (shown) overview.runs.add(line(row, course.thinner.curve()));
        }
        completed++;
    }

    private boolean isFew() {
        return total <= Series.COLOURS;
    }

    private Series line(Row row, Curve curve) {
        if (!isFew()) return Series.line("", Series.BLUE + "70", curve).as(Style.LINE, 0.8);
        String name = IntStream.range(0, row.values().length)
                .mapToObj(i -> sweep.variables().get(i) + " " + number(row.values()[i]))
                .collect(joining(", "));
        return Series.line(name.isEmpty() ? "run " + row.run() : name, Series.colour((int) completed), curve)
                .as(Style.LINE, 1.5);
    }

    private void addResponses(Page page) {
        List<Chart> charts = new ArrayList<>();
        signals.forEach((name, overview) -> charts.add(chart(name, overview)));
        page.section(
                "Responses",
                "The band holds every sample of every run."
                        + (isFew() ? "" : " The lines are some of the runs.")
                        + (charts.size() == MAX_SIGNALS ? " At most " + MAX_SIGNALS + " signals are drawn." : ""),
                Chart.grid(charts.size() > 2 ? 2 : 1, charts));
    }

    /** A run that grows without bound would flatten the others, so the view stays with the usual run. */
    private Chart chart(String name, Overview overview) {
        Series band = overview.envelope.band("all runs", isFew() ? Series.GREY : Series.BLUE);
        double usual = overview.usualPeak();
        boolean cut = overview.hasRunaways();
        var chart = new Chart(
                cut ? name + ", with runs up to " + number(overview.envelope.peak()) + " off the scale" : name,
                Axis.time("").within(0, horizon),
                cut ? Axis.PLAIN.within(-3 * usual, 3 * usual) : Axis.PLAIN);
        chart.add(band);
        overview.runs.forEach(chart::add);
        return chart.linked("time").height(290);
    }
}
