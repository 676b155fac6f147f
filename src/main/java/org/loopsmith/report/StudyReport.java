package org.loopsmith.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.loopsmith.base.Numbers;
import org.loopsmith.report.page.Axis;
import org.loopsmith.report.page.Chart;
import org.loopsmith.report.page.Html;
import org.loopsmith.report.page.HtmlTable;
import org.loopsmith.report.page.Page;
import org.loopsmith.report.page.Series;
import org.loopsmith.report.page.Tone;

/**
 * The figures of {@code study}, against the first of the varied names and with a curve for each value of the second.
 *
 * @param plant as it was typed, with its names
 */
public record StudyReport(String method, String plant, List<String> varied, List<Row> rows) {
    /** The varied name for the change in the controller's parameters. */
    private static final String CHANGE = "fragility";

    private static final List<String> INDICES = List.of("rfi", "pfiSetpoint", "pfiLoad");

    /** A figure that spans more than this factor gets a logarithmic axis. */
    private static final double WIDE = 10;

    private static final Map<String, String> HEADINGS = Map.ofEntries(
            Map.entry("ms", "Ms"),
            Map.entry("noiseGain", "Noise gain"),
            Map.entry("setpoint", "Set-point"),
            Map.entry("load", "Load"),
            Map.entry("inner", "Inner"),
            Map.entry("load.iae", "load IAE"),
            Map.entry("iae", "IAE"),
            Map.entry("ise", "ISE"),
            Map.entry("tv", "TV"),
            Map.entry("rfi", "RFI"),
            Map.entry("pfiSetpoint", "Set-point PFI"),
            Map.entry("pfiLoad", "Load PFI"));

    /**
     * One design.
     *
     * @param values those of the varied names
     * @param figures by keys such as {@code load.iae}; none if there is no stable loop
     * @param message why it has no figures, or what limits their worth; otherwise empty
     */
    public record Row(
            List<Double> values, Map<String, Double> parameters, Map<String, Double> figures, String message) {
        public double figure(String key) {
            return figures.getOrDefault(key, Double.NaN);
        }
    }

    /** The keys of the figures for a table. Of the single parameters' indices, it has room for RFI alone. */
    public List<String> columns() {
        return keys().stream()
                .filter(key -> !key.matches("pfi\\w+\\..*"))
                .filter(key -> !varied.get(0).equals(CHANGE) || isIndex(key))
                .toList();
    }

    public static String heading(String key) {
        String[] words = key.split("\\.", 2);
        String first = HEADINGS.getOrDefault(words[0], words[0]);
        return words.length == 1 ? first : first + " " + HEADINGS.getOrDefault(words[1], words[1]);
    }

    /** Whether this is a fragility index, which is infinite where a change makes the loop unstable. */
    public static boolean isIndex(String key) {
        return INDICES.contains(key.split("\\.", 2)[0]);
    }

    /** The page shows the words of the command line, which hold the options that stay fixed. */
    public Page page(List<String> words, List<String> warnings) {
        var page = new Page("study", method + " against " + String.join(" and ", varied));
        long stable = rows.stream().filter(row -> !row.figures().isEmpty()).count();
        if (stable == rows.size())
            page.verdict(warnings.isEmpty() ? Tone.GOOD : Tone.DOUBT, "Every design gives a stable loop.", "");
        else
            page.verdict(
                    Tone.DOUBT,
                    stable + " of " + rows.size() + " points give a stable loop.",
                    "The others leave gaps, and the table says why.");
        warnings.forEach(page::warning);
        page.fact("Plant", plant);
        if (!words.isEmpty()) page.fact("Command", String.join(" ", words));
        List<Chart> figures =
                columns().stream().filter(key -> !isIndex(key)).map(this::chart).toList();
        if (!figures.isEmpty()) {
            page.section(
                    "Robustness and performance",
                    "The controller is tuned anew at each point. The steps are of size 1. TV and noise gain are with the roll-off,"
                            + " which each point chooses for itself unless --roll-off is given.",
                    Chart.grid(2, figures));
        }
        if (keys().contains("rfi")) {
            page.section(
                    "Fragility",
                    "The relative rise in Ms (RFI) and in IAE (PFI) when the controller's parameters are off. A curve ends where the change makes the loop unstable.",
                    Chart.grid(2, INDICES.stream().map(this::indexChart).toList()));
        }
        page.section("Figures", "", table());
        return page;
    }

    private List<String> keys() {
        return rows.stream()
                .flatMap(row -> row.figures().keySet().stream())
                .distinct()
                .toList();
    }

    private Chart chart(String key) {
        DoubleSummaryStatistics range = rows.stream()
                .mapToDouble(row -> row.figure(key))
                .filter(Double::isFinite)
                .summaryStatistics();
        boolean wide = !isIndex(key) && range.getMin() > 0 && range.getMax() > WIDE * range.getMin();
        Chart chart = chart(key, wide ? Axis.PLAIN.in(Axis.Scale.LOGARITHMIC) : Axis.PLAIN);
        Map<String, List<Row>> curves = rows.stream()
                .collect(Collectors.groupingBy(
                        row -> varied.size() == 1
                                ? heading(key)
                                : varied.get(1) + " = "
                                        + Numbers.brief(row.values().get(1)),
                        LinkedHashMap::new,
                        Collectors.toList()));
        int colour = 0;
        for (Map.Entry<String, List<Row>> curve : curves.entrySet())
            add(chart, curve.getKey(), colour++, curve.getValue(), key);
        return chart;
    }

    /** With one varied name, the colours are free for the single parameters. */
    private Chart indexChart(String index) {
        if (varied.size() > 1) return chart(index).level(0);
        Chart chart = chart(index, Axis.PLAIN).level(0);
        add(chart, "all together", 0, rows, index);
        int colour = 1;
        for (String key : keys()) {
            if (key.startsWith(index + ".")) add(chart, key.substring(index.length() + 1), colour++, rows, key);
        }
        return chart;
    }

    private Chart chart(String key, Axis y) {
        String x = varied.get(0).equals(CHANGE) ? "relative change" : varied.get(0);
        return new Chart(heading(key), Axis.of(x), y).linked("study").height(280);
    }

    /** The dots show a point that has no neighbour. */
    private static void add(Chart chart, String name, int colour, List<Row> curve, String key) {
        List<Row> sorted = curve.stream()
                .sorted(Comparator.comparing(row -> row.values().get(0)))
                .toList();
        Series line = Series.line(
                name,
                Series.colour(colour),
                sorted.stream().mapToDouble(row -> row.values().get(0)).toArray(),
                sorted.stream().mapToDouble(row -> row.figure(key)).toArray());
        chart.add(line).add(line.unnamed().as(Series.Style.DOTS, 2.2));
    }

    private Html table() {
        List<String> columns = columns();
        List<String> headings = new ArrayList<>(varied);
        columns.forEach(key -> headings.add(heading(key)));
        headings.add("");
        var grid = new HtmlTable(headings.toArray(String[]::new)).wordsFrom(headings.size() - 1);
        for (Row row : rows) {
            List<Html> cells = new ArrayList<>();
            DoubleStream.concat(
                            row.values().stream().mapToDouble(Double::doubleValue),
                            columns.stream().mapToDouble(row::figure))
                    .forEach(value -> cells.add(Html.text(HtmlTable.number(value))));
            cells.add(Html.text(row.message()));
            grid.row(false, cells);
        }
        return grid.html();
    }
}
