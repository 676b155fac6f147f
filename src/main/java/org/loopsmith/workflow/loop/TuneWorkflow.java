package org.loopsmith.workflow.loop;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.loopsmith.analysis.Loop;
import org.loopsmith.base.Memo;
import org.loopsmith.controller.Controller;
import org.loopsmith.design.Design;
import org.loopsmith.design.Method;
import org.loopsmith.design.Tuning;
import org.loopsmith.design.pid.DeviceSettings;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.rule.CommonOptions;
import org.loopsmith.identify.Identification;
import org.loopsmith.model.InputException;
import org.loopsmith.model.TransferFunction;
import org.loopsmith.option.Arguments;
import org.loopsmith.option.Option;
import org.loopsmith.option.Usage;
import org.loopsmith.report.Candidates;
import org.loopsmith.report.TuneReport;
import org.loopsmith.workflow.Listener;
import org.loopsmith.workflow.ReportFile;
import org.loopsmith.workflow.Workflow;
import org.loopsmith.workflow.design.DesignRequest;
import org.loopsmith.workflow.drawn.DiagramLoop;
import org.loopsmith.workflow.drawn.LoopWriter;
import org.loopsmith.workflow.drawn.Written;
import org.loopsmith.workflow.fit.LogEvidence;
import org.loopsmith.workflow.fit.LogOptions;

/** Designs a controller, and checks it against the exact plant. */
public final class TuneWorkflow implements Workflow<TuneResult> {
    /** The progress bar's steps: most are for the design, and the rest for the checks that follow it. */
    private static final int DESIGN_STEPS = 100;

    private static final int ALL_STEPS = 110;
    private static final int NAME_WIDTH = 18;

    private static final Option<Method> METHOD = Option.of(
                    "METHOD", "METHOD", "One of the methods below.", Method::named)
            .required();
    private static final Option<TransferFunction> PLANT =
            Option.transferFunction("--plant", "The plant; a cascade's outer one.");
    public static final Option<Path> DATA =
            Option.path("--data", "FILE", "A log to fit the plant's model to, as identify does, in place of --plant.");

    /** A file as it is now, and the options that it is read with. */
    private record Reading(Path file, long modified, long size, Arguments options) {
        Reading(Path file, Arguments options) {
            this(file, file.toFile().lastModified(), file.toFile().length(), options);
        }
    }

    private final Memo<Reading, Identification> fits;
    private final Memo<Reading, DiagramLoop> loops;

    public TuneWorkflow() {
        this(0);
    }

    /** For a user who tunes one plant again and again: it remembers the plants of so many logs and diagrams. */
    public TuneWorkflow(int remembered) {
        fits = new Memo<>(remembered);
        loops = new Memo<>(remembered);
    }

    @Override
    public Usage usage() {
        Usage own = new Usage(
                        "tune",
                        "Design a controller for a plant, and check it against the exact plant.",
                        List.of(METHOD, PLANT, DATA),
                        footer())
                .with(LogOptions.ALL)
                .with(DesignRequest.RULE_OPTIONS)
                .with(DeviceSettings.SPAN);
        return DesignFiles.addedTo(Examination.addedTo(DiagramLoop.addedTo(own).with(LoopWriter.WRITE))
                .with(ReportFile.OPTION));
    }

    @Override
    public TuneResult perform(Arguments arguments, Listener listener) throws IOException {
        new Examination(arguments).validate(arguments.get(METHOD) == Method.CASCADE);
        DesignFiles files = new DesignFiles(arguments);
        files.validate();
        TunedPlant plant = plant(arguments, listener);
        Optional<Identification> source = plant.source();
        // The summary of auto starts with the settings, and names the model below them.
        boolean brief = arguments.get(METHOD) == Method.AUTO && !arguments.isSet(CommonOptions.IDEAL);
        if (!brief) source.ifPresent(listener::identified);
        Optional<DiagramLoop> drawn = plant.drawn();
        Optional<LoopWriter> writer = LoopWriter.of(drawn, arguments);
        Arguments options = plant.options();
        Tuning tuning = tuning(plant);
        Design design;
        Optional<RankedDesigns> ranking;
        Optional<PidAdvice> pid;
        Optional<LogEvidence.Assessment> assessment;
        Findings findings;
        try (Listener.Progress progress = listener.progress("Tuning")) {
            design = tuning.onProgress(share -> progress.update((long) (DESIGN_STEPS * share), ALL_STEPS))
                    .design();
            ranking = RankedDesigns.of(design, tuning);
            pid = PidAdvice.of(design, tuning, options);
            Optional<SampledCheck> sampled = SampledCheck.of(
                    options, Controller.of(design), DesignFiles.plant(design), DesignFiles.designedMs(design));
            double msFactor = sampled.map(SampledCheck::msFactor).orElse(1.0);
            Loop running = design.realizedLoop();
            assessment = source.map(fitted -> new LogEvidence(fitted).assess(running, msFactor));
            findings = new Examination(arguments)
                    .of(design)
                    .withWarnings(design.warnings())
                    .withSampled(sampled)
                    .withWarnings(assessment
                            .map(LogEvidence.Assessment::warnings)
                            .or(() -> drawn.map(DiagramLoop::warnings))
                            .orElse(List.of()));
        } catch (InputException refusal) {
            if (brief) source.ifPresent(listener::identified);
            throw refusal;
        }
        Optional<ExportResult> code =
                new DesignFiles(options).writeCode(design, findings.analysis().warnings(), source);
        files.writeDiagram(design, listener);
        Optional<Written> written = writer.isEmpty()
                ? Optional.empty()
                : Optional.of(writer.get().write(design, pid.map(PidAdvice::design), options));
        ReportFile.write(
                arguments,
                listener,
                () -> new TuneReport(
                                design,
                                findings.report(design.settings(), design::loopWith),
                                ranking.map(ranked -> new Candidates(ranked.cards(), ranked::name)),
                                source,
                                pid.map(PidAdvice::pid),
                                pid.flatMap(PidAdvice::device))
                        .page());
        Findings all = findings.withWarnings(written.map(Written::warnings).orElse(List.of()));
        return new TuneResult(
                design, tuning, all, ranking, pid, new Hardware(options), source, assessment, code, drawn, written);
    }

    /** The same design as {@link #perform} gives, without the checks that follow it. */
    public Proposal propose(Arguments arguments) {
        TunedPlant plant = plant(arguments, Listener.SILENT);
        return new Proposal(tuning(plant).design(), plant);
    }

    public TunedPlant plant(Arguments arguments, Listener listener) {
        if (Stream.of(PLANT, DATA, DiagramLoop.LOOP).filter(arguments::has).count() != 1)
            throw new InputException("give one of --plant TF, --data FILE and --loop DIAGRAM");
        Optional<Identification> source = identify(arguments);
        Optional<DiagramLoop> drawn = linearize(arguments, listener);
        TransferFunction plant = source.map(Identification::plant)
                .or(() -> drawn.map(DiagramLoop::plant))
                .orElseGet(() -> arguments.get(PLANT));
        Arguments options = source.map(fitted -> withLog(arguments, fitted))
                .or(() -> drawn.map(loop -> loop.designedAsDrawn(
                        arguments.with(METHOD, loop.method(arguments.get(METHOD))), arguments.get(METHOD))))
                .orElse(arguments);
        return new TunedPlant(plant, source, drawn, options);
    }

    private static Tuning tuning(TunedPlant plant) {
        return new DesignRequest(plant.options().get(METHOD), plant.plant(), plant.options()).tuning();
    }

    private Optional<DiagramLoop> linearize(Arguments arguments, Listener listener) {
        if (!arguments.has(DiagramLoop.LOOP)) return DiagramLoop.of(arguments, listener);
        Reading reading = new Reading(arguments.get(DiagramLoop.LOOP), arguments.only(DiagramLoop.DETAILS::contains));
        return Optional.of(
                loops.get(reading, () -> DiagramLoop.of(arguments, listener).orElseThrow()));
    }

    /** What the log tells of the hardware, where the options do not. A named method takes its noise only beside --limits. */
    private static Arguments withLog(Arguments arguments, Identification fitted) {
        OptionalDouble unit = Hardware.seconds(fitted.log().labels().timeUnit());
        Arguments timed = unit.isEmpty() || arguments.has(Hardware.TIME_UNIT)
                ? arguments
                : arguments.with(Hardware.TIME_UNIT, unit.getAsDouble());
        if (arguments.get(METHOD) != Method.AUTO && !arguments.hasAny(List.of(Hardware.LIMITS, Hardware.CONTROL_NOISE)))
            return timed;
        return new LogEvidence(fitted).withNoise(timed);
    }

    private Optional<Identification> identify(Arguments arguments) {
        if (!arguments.has(DATA) && arguments.hasAny(LogOptions.ALL)) {
            throw new InputException("the options that describe a log need --data FILE");
        }
        return arguments
                .find(DATA)
                .map(file -> fits.get(
                        new Reading(file, arguments.only(LogOptions.ALL::contains)),
                        () -> LogOptions.identify(file, arguments)));
    }

    private static List<String> footer() {
        List<String> lines = new ArrayList<>(List.of("", "Methods:"));
        for (Method method : Method.values())
            lines.add("  " + method
                    + " ".repeat(Math.max(2, NAME_WIDTH - method.toString().length()))
                    + method.rule().summary());
        lines.addAll(List.of(
                "",
                "Examples:",
                "  loopsmith tune auto --plant \"exp(-0.5*s)/(s-1)\"",
                "  loopsmith tune auto --data examples/logs/heater.csv --report heater.html",
                "  loopsmith tune auto --loop examples/first-loop.xcos --write tuned.xcos",
                "  loopsmith tune auto --plant \"3*exp(-6*s)/(120*s+1)\" --noise 0.25 --limits 0,100 --device klipper",
                "  loopsmith tune simc --plant \"2*exp(-3*s)/(20*s+1)\" --ms 1.4",
                "  loopsmith tune smith --plant \"exp(-0.5*s)/(s-1)\" --delay-error 30% --rise-time 1"));
        return lines;
    }
}
