package org.loopsmith.design.rule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.loopsmith.analysis.Fragility;
import org.loopsmith.analysis.Loop;
import org.loopsmith.analysis.loop.Sampling;
import org.loopsmith.base.Lazy;
import org.loopsmith.design.Pid;
import org.loopsmith.design.Structure;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.pid.TwoDofPid;
import org.loopsmith.design.predictor.Predictor;
import org.loopsmith.model.Complex;
import org.loopsmith.model.TransferFunction;

/** A draft closed round the exact plant: a design as the rules and searches handle it. Immutable and thread-safe. */
public final class Candidate {
    /** A design whose Ms can rise by more than this share is fragile. */
    public static final double FRAGILE = 0.5;

    private static final double SETTING_ERROR = 0.2;

    private final Request request;
    private final Draft draft;
    private final Loop loop;
    private final Lazy<Structure> structure;
    private final Lazy<Loop> realizedLoop;
    private final Lazy<Loop> heldLoop;
    private final List<Candidate> ranking;
    private final Map<String, String> omissions;

    public Candidate(Request request, Draft draft) {
        this.request = request;
        this.draft = draft;
        this.loop = ClosedLoops.ideal(request.plant(), draft.structure());
        this.structure = new Lazy<>(
                () -> RollOff.applied(request.plant(), draft.structure(), request.get(CommonOptions.ROLL_OFF)));
        this.realizedLoop = new Lazy<>(() ->
                RollOff.isNeeded(draft.structure()) ? ClosedLoops.realized(request.plant(), structure.get()) : loop);
        this.heldLoop = new Lazy<>(this::held);
        this.ranking = List.of();
        this.omissions = Map.of();
    }

    /** The first of a ranking. */
    public Candidate(List<Candidate> ranking, Map<String, String> omissions) {
        this(ranking.get(0), ranking.get(0).request, ranking.get(0).draft, ranking, omissions);
    }

    /** Another account of the same loops, which keep the figures that they have worked out. */
    private Candidate(
            Candidate same, Request request, Draft draft, List<Candidate> ranking, Map<String, String> omissions) {
        this.request = request;
        this.draft = draft;
        this.loop = same.loop;
        this.structure = same.structure;
        this.realizedLoop = same.realizedLoop;
        this.heldLoop = same.heldLoop;
        this.ranking = List.copyOf(ranking);
        this.omissions = omissions;
    }

    /** With the Ms and the horizon that were chosen, if any were. */
    public Request request() {
        return request;
    }

    public Draft draft() {
        return draft;
    }

    public TransferFunction plant() {
        return request.plant();
    }

    public Map<String, Double> parameters() {
        return draft.parameters();
    }

    public Map<String, String> choices() {
        return draft.choices();
    }

    public Structure idealStructure() {
        return draft.structure();
    }

    /** With the roll-offs. */
    public Structure structure() {
        return structure.get();
    }

    /** The loop with the ideal controllers. */
    public Loop loop() {
        return loop;
    }

    public Loop realizedLoop() {
        return realizedLoop.get();
    }

    public TransferFunction controller() {
        return loop.controller();
    }

    public boolean isStable() {
        return loop.isStable();
    }

    /** The Ms that searches go by. Sampling counts as a delay of half a sample. */
    public double ms() {
        return heldLoop().ms();
    }

    /** The loop with the delay of half a sample, if it is sampled. A predictor allows for that itself. */
    public Loop heldLoop() {
        return heldLoop.get();
    }

    private Loop held() {
        Hardware hardware = request.hardware();
        if (hardware.sampleTime().isEmpty() || draft.keepsDeadTime()) return loop;
        return draft.structure() instanceof Structure.Cascade cascade
                ? loop.withInnerLoop(
                        hardware.held(cascade.innerPlant()), cascade.inner().ideal())
                : loop.withPlant(hardware.held(plant()));
    }

    /** The Ms of the loop as it will run, sampled or not; infinite if it is unstable. */
    public double runningMs() {
        Hardware hardware = request.hardware();
        if (hardware.sampleTime().isEmpty() || draft.structure() instanceof Structure.Cascade) return ms();
        double h = hardware.sampleTime().getAsDouble();
        DoubleFunction<Complex> response = plainPid()
                .flatMap(hardware::sampled)
                .<DoubleFunction<Complex>>map(pid -> pid::at)
                .orElse(frequency -> Sampling.interpolating(controller(), frequency, h));
        double ms = predictor()
                .map(own -> own.sampled(loop, h))
                .orElseGet(() -> Sampling.of(loop, h, response))
                .ms();
        return Double.isNaN(ms) ? Double.POSITIVE_INFINITY : ms;
    }

    /** The form in which it runs, if it keeps the dead time. */
    public Optional<Predictor> predictor() {
        return Predictor.of(plant(), parameters(), choices());
    }

    /** Its six numbers, if it was designed as such a PID. */
    public Optional<TwoDofPid> plainPid() {
        if (!parameters().containsKey("tf") || !request.hardware().isGiven()) return Optional.empty();
        return TwoDofPid.of(controller(), loop.setpointFilter());
    }

    /** The same design, with something for the user to know. */
    public Candidate noting(String code, String message) {
        return new Candidate(this, request, draft.noting(code, message), List.of(), Map.of());
    }

    /** The designs that a search compared, best first; empty if there was no choice. */
    public List<Candidate> ranking() {
        return ranking;
    }

    public Map<String, String> omissions() {
        return omissions;
    }

    /** The end of the time responses: that of the request, or one in which the loop settles. */
    public double horizon() {
        return request.get(CommonOptions.UNTIL).orElseGet(loop::horizon);
    }

    /** This design, to be judged up to a given time. */
    public Candidate until(double horizon) {
        return new Candidate(this, request.with(CommonOptions.UNTIL, horizon), draft, List.of(), Map.of());
    }

    /** The settings that a user enters into the controller. */
    public Map<String, Double> settings() {
        Map<String, Double> settings = new LinkedHashMap<>(Pids.settings(pid()));
        settings.putAll(draft.filterSettings().values());
        return settings;
    }

    /** The ideal loop with some of the settings changed. */
    public Loop loopWith(Map<String, Double> changes) {
        Map<String, Double> values = settings();
        values.putAll(changes);
        TransferFunction filter = draft.filterSettings().filter().apply(values);
        return loop.withController(filter.times(Pids.with(pid(), values).transferFunction()));
    }

    /** The largest relative rise in Ms when kc, ti and td are each off by 20%. */
    public double fragility() {
        Map<String, Double> settings = Pids.settings(pid());
        settings.remove("lambda");
        settings.remove("mu");
        return Fragility.robustnessIndex(settings, this::loopWith, SETTING_ERROR);
    }

    private Pid pid() {
        return draft.structure().controller().pid();
    }
}
