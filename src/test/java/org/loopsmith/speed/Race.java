package org.loopsmith.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.loopsmith.model.InputException;
import org.loopsmith.simulation.Simulation;
import org.loopsmith.simulation.Trace;
import org.loopsmith.testing.Processes;
import org.loopsmith.testing.RealScilab;
import org.loopsmith.xcos.Experiment;

/**
 * Runs real Xcos and loopsmith side by side, and prints the ratios. Start it from the project's root. Its arguments are
 * the parts to run (all of {@link #PARTS} if none is named) and any folders of diagrams.
 */
public final class Race {
    private static final List<String> PARTS =
            List.of("cold", "runs", "c", "tune", "cores", "scaling", "heap", "linearize", "fit");

    private final Path folder;
    private final Course minimal = Course.minimal();

    private Race(Path folder) {
        this.folder = folder;
    }

    public static void main(String[] arguments) throws Exception {
        Race race = new Race(Files.createDirectories(Path.of("target/race")));
        race.loopsmith("--version");
        // That built the jar, of which Xcos's toolbox is made too.
        System.setProperty("loopsmith.jar", "target/launcher/lib/loopsmith.jar");
        for (String part : arguments.length == 0 ? PARTS : List.of(arguments)) {
            switch (part) {
                case "cold" -> race.cold();
                case "runs" -> race.runs();
                case "c" -> race.handWritten();
                case "tune" -> race.tune();
                case "cores" -> race.cores();
                case "scaling" -> race.scaling();
                case "heap" -> race.heap();
                case "linearize" -> race.linearize();
                case "fit" -> race.fit();
                default -> race.diagrams(Path.of(part));
            }
        }
    }

    private void cold() throws Exception {
        heading("From a cold start, whole process, median of 9");
        RealScilab scilab = RealScilab.untouched(folder);
        double[] seconds = medians(
                9,
                List.of(
                        () -> timed(() -> scilab.simulate(List.of(RealScilab.Run.of(minimal.file())))),
                        () -> loopsmith("run", minimal.file()),
                        () -> loopsmith("run", minimal.file(), "--out", folder.resolve("traces"))));
        compare(minimal, scilab, seconds[0], seconds[1]);
        line("%-32s loopsmith %.0f ms, %.1f times", "the same with --out", 1e3 * seconds[2], seconds[0] / seconds[2]);
    }

    private void runs() throws Exception {
        heading("One run of many: Xcos's best of 10 in a loop; the whole process of sweep --threads 1, over its runs");
        for (Course course : List.of(minimal, Course.stiff(folder), Course.fractional(folder))) {
            RealScilab scilab = course.needsToolbox() ? RealScilab.in(folder).withToolbox() : RealScilab.in(folder);
            double xcos = Xcos.seconds(scilab, folder, List.of(new Xcos.Entry(course.file(), 20)), 10)[0];
            int runs = course == minimal ? 20_000 : 5000;
            compare(course, scilab, xcos, sweep(course.file(), runs, 1) / runs);
        }
    }

    private void handWritten() throws Exception {
        heading("One run of many, whole process on one thread, against C for the small loop alone; median of 5");
        String program = folder.resolve("minimal").toString();
        execute(new ProcessBuilder("gcc", "-O2", "-o", program, "src/test/resources/org/loopsmith/speed/minimal.c"));
        int runs = 100_000;
        execute(new ProcessBuilder(program));
        List<String> steps = Files.readAllLines(log());
        double error = minimal.error(column(steps, 0), column(steps, 1));
        Path saturating = Course.saturating(folder);
        double[] seconds = medians(
                5,
                List.of(
                        () -> execute(new ProcessBuilder(program, "" + runs)) / runs,
                        () -> sweep(minimal.file(), runs, 1) / runs,
                        () -> sweep(saturating, runs, 1) / runs));
        line(
                "%-32s C %.1f us (error %.1e), loopsmith %.1f us, %.1f times",
                minimal.name(), 1e6 * seconds[0], error, 1e6 * seconds[1], seconds[1] / seconds[0]);
        line("%-32s loopsmith %.1f us", "saturating", 1e6 * seconds[2]);
    }

    private static double[] column(List<String> lines, int index) {
        return lines.stream()
                .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[index]))
                .toArray();
    }

    private void tune() throws Exception {
        heading("tune auto against --version, and with --report against without: whole process, median of 9");
        for (String plant : List.of("exp(-s)/(5*s+1)", "exp(-0.5*s)/(s-1)")) {
            double[] seconds = medians(
                    9,
                    List.of(
                            () -> loopsmith("--version"),
                            () -> loopsmith("tune", "auto", "--plant", plant),
                            () -> loopsmith(
                                    "tune", "auto", "--plant", plant, "--report", folder.resolve("report.html"))));
            double version = seconds[0];
            double plain = seconds[1];
            double report = seconds[2];
            line(
                    "%-32s %.2f s, %.1f times %.3f s; with --report %.2f s, %.1f times",
                    plant, plain, plain / version, version, report, report / plain);
        }
    }

    private void fit() throws Exception {
        heading("Fitting three variables: the whole process, median of 5, against 50 of Xcos's best runs in a loop");
        Path record = folder.resolve("record");
        loopsmith("run", minimal.file(), "--set=Kc=1.7", "--set=Ti=11", "--set=L=0.42", "--out", record);
        double xcos =
                50 * Xcos.seconds(RealScilab.in(folder), folder, List.of(new Xcos.Entry(minimal.file(), 20)), 10)[0];
        String match = "--match=yout=" + record.resolve("yout.csv");
        double ours = median(
                5,
                () -> loopsmith(
                        "optimize", minimal.file(), "--vary=Kc=1..3", "--vary=Ti=2..30", "--vary=L=0.2..0.7", match));
        line("%-32s Xcos %.2f s, loopsmith %.2f s, %.1f times", minimal.name(), xcos, ours, xcos / ours);
    }

    private void cores() throws Exception {
        heading("sweep on two threads against one, whole process");
        for (Course course : List.of(minimal, Course.stiff(folder))) {
            int runs = course == minimal ? 100_000 : 20_000;
            double one = sweep(course.file(), runs, 1);
            double two = sweep(course.file(), runs, 2);
            line("%-32s %d runs: %.1f s and %.1f s, %.2f times", course.name(), runs, one, two, one / two);
        }
    }

    private void scaling() throws Exception {
        heading("Ten times the work: warm, best of several; the runs as a whole process");
        Experiment loop = Experiment.load(minimal.file());
        Experiment stiff = Experiment.load(Course.stiff(folder).file());
        tenfold("horizon, minimal.xcos", warm(loop.until(200), 2), warm(loop.until(2000), 2));
        tenfold("horizon, stiff fractional", warm(stiff.until(200), 2), warm(stiff.until(2000), 2));
        Experiment few = Experiment.load(Course.chain(folder, 20));
        tenfold("blocks, 20 to 200", warm(few, 2), warm(Experiment.load(Course.chain(folder, 200)), 2));
        tenfold("runs, 10000 to 100000", sweep(minimal.file(), 10_000, 1), sweep(minimal.file(), 100_000, 1));
    }

    private void linearize() throws Exception {
        heading("linearize, a loop of 200 lead/lags and saturations, whole process, median of 5");
        Path chain = Course.chain(folder, 200);
        line("%-32s %.0f ms", "200 blocks", 1e3 * median(5, () -> loopsmith("linearize", chain, "--block", "pi")));
    }

    private void heap() throws Exception {
        heading("In a heap of 256 MB");
        Path out = folder.resolve("samples");
        double run = launch("-Xmx256m", "run", minimal.file(), "--set", "dt=2e-6", "--out", out);
        line("%-32s %.1f s", "run, " + rows(out.resolve("yout.csv")) + " samples written", run);
        double sweep = launch("-Xmx256m", sweepCommand(minimal.file(), 100_000, 2));
        line("%-32s %.1f s", "sweep, " + rows(folder.resolve("rows.csv")) + " rows written", sweep);
    }

    /** Both sides have read the file before they are timed, and neither draws its scopes. */
    private void diagrams(Path root) throws IOException {
        heading("Each diagram in " + root + ", warm, best of several");
        List<Xcos.Entry> entries = entries(root);
        double[] xcos = Xcos.seconds(RealScilab.in(folder), folder, entries, 2);
        List<Experiment> experiments = new ArrayList<>();
        for (Xcos.Entry entry : entries)
            experiments.add(Experiment.load(entry.file()).until(entry.until()));
        for (Experiment experiment : experiments) warm(experiment, 0.3);
        List<Double> ratios = new ArrayList<>();
        for (int i = 0; i < xcos.length; i++) {
            double ours = warm(experiments.get(i), 0.3);
            Path name = root.relativize(entries.get(i).file());
            line(
                    "%-50s Xcos %8.1f ms, loopsmith %8.3f ms, %6.0f times",
                    name, 1e3 * xcos[i], 1e3 * ours, xcos[i] / ours);
            if (!Double.isNaN(xcos[i])) ratios.add(xcos[i] / ours);
        }
        double[] sorted = ratios.stream().mapToDouble(ratio -> ratio).sorted().toArray();
        if (sorted.length == 0) return;
        line(
                "%d diagrams that both run: the least %.1f times, the median %.0f",
                sorted.length, sorted[0], new Median().evaluate(sorted));
    }

    /** The files that loopsmith runs. An index.tsv with columns name, kind and until may give a subfolder's final time. */
    private static List<Xcos.Entry> entries(Path root) throws IOException {
        Map<String, String> until = new HashMap<>();
        if (Files.exists(root.resolve("index.tsv"))) {
            for (String row : Files.readAllLines(root.resolve("index.tsv")))
                until.put(row.split("\t")[0], row.split("\t")[2]);
        }
        List<Xcos.Entry> entries = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.sorted(Comparator.naturalOrder()).toList()) {
                if (!file.toString().matches(".*\\.[xz]cos")) continue;
                try {
                    Experiment experiment = Experiment.load(file);
                    String listed = until.get(
                            file.toAbsolutePath().getParent().getFileName().toString());
                    if (listed != null) experiment = experiment.until(Double.parseDouble(listed));
                    warm(experiment, 0);
                    entries.add(new Xcos.Entry(file, experiment.finalTime()));
                } catch (InputException e) {
                    line("left out: %s", e.getMessage());
                }
            }
        }
        return entries;
    }

    private static void compare(Course course, RealScilab scilab, double xcos, double ours) {
        RealScilab.Trace theirs = scilab.simulate(List.of(RealScilab.Run.of(course.file())))
                .get(0)
                .trace("yout");
        Trace own = Simulation.load(course.file()).run().trace("yout");
        line(
                "%-32s Xcos %.0f ms (error %.1e), loopsmith %.3f ms (error %.1e), %.1f times",
                course.name(),
                1e3 * xcos,
                course.error(theirs.time(), theirs.values()),
                1e3 * ours,
                course.error(own.times(), own.values()),
                xcos / ours);
    }

    private static void tenfold(String what, double small, double large) {
        line("%-32s %.2f ms and %.2f ms, %.1f times", what, 1e3 * small, 1e3 * large, large / small);
    }

    /** The fastest of the runs that fit in some seconds, and of three at least. */
    private static double warm(Experiment experiment, double seconds) {
        double best = Double.POSITIVE_INFINITY;
        double spent = 0;
        for (int run = 0; run < 3 || spent < seconds; run++) {
            double once = timed(() -> experiment.run((name, width) -> (time, values) -> {}));
            best = Math.min(best, once);
            spent += once;
        }
        return best;
    }

    private double sweep(Path file, int runs, int threads) throws IOException, InterruptedException {
        return loopsmith(sweepCommand(file, runs, threads));
    }

    private Object[] sweepCommand(Path file, int runs, int threads) {
        Path out = folder.resolve("rows.csv");
        return new Object[] {
            "sweep", file, "--vary=Kc=uniform(1.4,1.6)", "--runs=" + runs, "--threads=" + threads, "--out", out
        };
    }

    private double loopsmith(Object... arguments) throws IOException, InterruptedException {
        return launch("", arguments);
    }

    /** The seconds that a command takes. It must succeed, and warn of no run that did not. */
    private double launch(String javaOptions, Object... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("./loopsmith"));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("JAVA_OPTS", javaOptions);
        return execute(builder);
    }

    private Path log() {
        return folder.resolve("output.txt");
    }

    private double execute(ProcessBuilder builder) throws IOException, InterruptedException {
        Path log = log();
        builder.redirectErrorStream(true).redirectOutput(log.toFile());
        long start = System.nanoTime();
        int status = Processes.exitStatus(builder.start());
        double seconds = (System.nanoTime() - start) / 1e9;
        if (status != 0 || Files.readString(log).contains("The first is run")) {
            throw new IllegalStateException(builder.command() + " failed: " + Files.readString(log));
        }
        return seconds;
    }

    /** Counts a CSV file's rows, and deletes it. */
    private static long rows(Path file) throws IOException {
        try (Stream<String> lines = Files.lines(file)) {
            return lines.count() - 1;
        } finally {
            Files.delete(file);
        }
    }

    private static double timed(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private static double median(int count, Callable<Double> timing) throws Exception {
        return medians(count, List.of(timing))[0];
    }

    /** Takes the timings in turn, so that a drift in the machine's speed falls on all alike. */
    private static double[] medians(int rounds, List<Callable<Double>> timings) throws Exception {
        double[][] seconds = new double[timings.size()][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < timings.size(); i++)
                seconds[i][round] = timings.get(i).call();
        }
        return Arrays.stream(seconds).mapToDouble(new Median()::evaluate).toArray();
    }

    private static void heading(String text) {
        System.out.println("\n" + text);
    }

    private static void line(String format, Object... values) {
        System.out.println("  " + String.format(Locale.ROOT, format, values));
    }
}
