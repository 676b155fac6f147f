package org.loopsmith.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.loopsmith.report.page.HtmlTable.number;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.loopsmith.report.page.Axis;
import org.loopsmith.report.page.Chart;
import org.loopsmith.report.page.HtmlTable;
import org.loopsmith.report.page.Page;
import org.loopsmith.report.page.Series;
import org.loopsmith.report.page.Series.Style;
import org.loopsmith.sweep.Row;

/** How each figure of a sweep varies over its runs. Its extremes are exact; the rest is from a sample of the rows. */
final class Spread {
    private static final int SAMPLE = 10_000;
    private static final int MAX_FIGURES = 48;
    private static final int MAX_CHARTS = 18;

    /** So few runs of one variable are drawn against it, in whatever order they came. */
    private static final int FEW = 30;

    private record Kept(double[] values, double[] results) {}

    private final List<String> variables;
    private final List<String> names;
    private final List<DoubleSummaryStatistics> ranges = new ArrayList<>();
    private final List<Kept> rows = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(0);
    private final boolean figuresLeftOut;
    private long count;

    Spread(List<String> variables, List<String> results) {
        this.variables = variables;
        names = results.stream().limit(MAX_FIGURES).toList();
        figuresLeftOut = names.size() < results.size();
        names.forEach(name -> ranges.add(new DoubleSummaryStatistics()));
    }

    /** Reservoir sampling: each row is as likely to stay as any other. */
    void add(Row row) {
        var kept = new Kept(row.values(), Arrays.copyOf(row.results(), names.size()));
        for (int i = 0; i < names.size(); i++) {
            if (Double.isFinite(kept.results[i])) ranges.get(i).accept(kept.results[i]);
        }
        long place = random.nextLong(++count);
        if (rows.size() < SAMPLE) rows.add(kept);
        else if (place < SAMPLE) rows.set((int) place, kept);
    }

    void addTo(Page page) {
        var grid = new HtmlTable("Figure", "Minimum", "5%", "Median", "95%", "Maximum");
        List<Chart> charts = new ArrayList<>();
        int across = gridAxis();
        for (int i = 0; i < names.size(); i++) {
            DoubleSummaryStatistics range = ranges.get(i);
            int figure = i;
            double[] values = rows.stream()
                    .mapToDouble(row -> row.results[figure])
                    .filter(Double::isFinite)
                    .toArray();
            if (values.length == 0) continue;
            Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
            percentile.setData(values);
            grid.row(
                    names.get(i),
                    range.getMin(),
                    percentile.evaluate(5),
                    percentile.evaluate(50),
                    percentile.evaluate(95),
                    range.getMax());
            boolean varies = range.getMax() - range.getMin() > 1e-9 * Math.abs(range.getMax());
            if (varies && charts.size() < MAX_CHARTS)
                charts.add(across < 0 ? histogram(i, values) : against(i, across));
        }
        if (grid.isEmpty()) return;
        page.section(
                "Spread of each figure",
                (across < 0 ? "The bars count runs." : "Each dot is a run.")
                        + " A figure that does not vary has no chart."
                        + (count > SAMPLE ? " All but the extremes are from a random " + SAMPLE + " runs." : "")
                        + (figuresLeftOut ? " Only the first " + MAX_FIGURES + " figures are shown." : ""),
                grid.html(),
                Chart.grid(3, charts));
    }

    /** The variable to draw the figures against, if the runs form a line or a family of lines; else -1. */
    private int gridAxis() {
        if (count > SAMPLE || variables.isEmpty() || variables.size() > 2) return -1;
        long[] levels = IntStream.range(0, variables.size())
                .mapToLong(
                        i -> rows.stream().map(row -> row.values[i]).distinct().count())
                .toArray();
        if (levels.length == 2) {
            int across = levels[0] >= levels[1] ? 0 : 1;
            return levels[0] * levels[1] == count && levels[1 - across] <= Series.COLOURS ? across : -1;
        }
        long turns = IntStream.range(1, rows.size())
                .map(i -> Double.compare(rows.get(i).values[0], rows.get(i - 1).values[0]))
                .distinct()
                .count();
        return levels[0] == count && (count <= FEW || turns == 1) ? 0 : -1;
    }

    private Chart against(int figure, int across) {
        var chart = new Chart(names.get(figure), Axis.of(variables.get(across)), Axis.PLAIN.called(names.get(figure)))
                .of(Chart.Kind.SCATTER)
                .height(200);
        boolean isFamily = variables.size() == 2;
        Map<Double, List<Kept>> lines = rows.stream()
                .sorted(Comparator.comparingDouble(row -> row.values[across]))
                .collect(groupingBy(row -> isFamily ? row.values[1 - across] : 0, TreeMap::new, toList()));
        int index = 0;
        for (var line : lines.entrySet()) {
            Series series = Series.line(
                    isFamily ? variables.get(1 - across) + " " + number(line.getKey()) : "run",
                    Series.colour(index++),
                    line.getValue().stream()
                            .mapToDouble(row -> row.values[across])
                            .toArray(),
                    line.getValue().stream()
                            .mapToDouble(row -> row.results[figure])
                            .toArray());
            chart.add(series.as(Style.LINE, 1.4));
            if (series.x().length <= 2 * FEW) chart.add(series.unnamed().as(Style.MARKS, 2.2));
        }
        return chart;
    }

    private Chart histogram(int figure, double[] values) {
        int bins = (int) Math.max(5, Math.min(40, Math.sqrt(values.length) * 1.5));
        double low = ranges.get(figure).getMin();
        double width = (ranges.get(figure).getMax() - low) / bins;
        double[] edges =
                IntStream.rangeClosed(0, bins).mapToDouble(i -> low + i * width).toArray();
        double[] counts = new double[bins + 1];
        for (double value : values) counts[Math.min(bins - 1, (int) ((value - low) / width))]++;
        return new Chart(names.get(figure), Axis.PLAIN.called(names.get(figure)), Axis.PLAIN)
                .add(Series.line("runs", Series.BLUE, edges, counts).as(Style.BARS, 0))
                .height(170);
    }
}
