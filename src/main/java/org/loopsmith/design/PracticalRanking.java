package org.loopsmith.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.loopsmith.analysis.Warning;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.optimal.Demands;
import org.loopsmith.design.optimal.Optimal;
import org.loopsmith.design.optimal.PracticalDesign;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.rule.Attempt;
import org.loopsmith.design.rule.Candidate;
import org.loopsmith.design.rule.CommonOptions;
import org.loopsmith.design.rule.OutOfReach;
import org.loopsmith.design.rule.Plants;
import org.loopsmith.design.rule.Ranking;
import org.loopsmith.design.rule.Request;
import org.loopsmith.design.rule.Rule;
import org.loopsmith.model.InputException;
import org.loopsmith.model.TransferFunction;

/**
 * The best plain PID, and every other method at its Ms and its noise gain. The PID wins unless another cuts the IAE
 * enough to be worth building.
 *
 * @param given the user's request
 */
record PracticalRanking(List<Rule> rules, Request given) {
    private static final Rule OPTIMAL = new Optimal();

    /** Above this Ms the other methods are asked for a lower one. */
    private static final double HIGH_MS = 4;

    /** A pair of poles that is damped less than this is a resonance. */
    private static final double RESONANT = 0.2;

    /** After so many failures to confirm a lowest Ms, a method that fails again is dropped. */
    private static final int MOST_TRIES = 4;

    Candidate design() {
        Form asked = given.form();
        boolean alone = given.hardware().device().isPresent()
                || given.options().has(Hardware.FIXED_WEIGHTS)
                || List.of(Form.P, Form.PD, Form.PI).contains(asked);
        Request request =
                given.with(Hardware.DERIVATIVE_FILTER, given.hardware().filterRatio());
        Attempt plain =
                Attempt.of(OPTIMAL, OPTIMAL.takingOver(request).with(CommonOptions.FORM, alone ? asked : Form.PID));
        given.report(0.5);
        // Round a stable plant the demands are what is out of reach, and the PID's refusal says how far.
        if (plain.design().isEmpty() && (alone || (hasDemands() && !Plants.isUnstable(given.plant()))))
            throw plain.refusal().orElseThrow();
        List<Attempt> attempts = new ArrayList<>(List.of(plain));
        if (!alone) attempts.addAll(rivals(request, plain));
        List<Candidate> designs = Attempt.designs(attempts);
        if (designs.isEmpty()) throw refusal(plain, attempts);
        return new Candidate(ranked(designs, plain.design().isPresent()), Omissions.of(attempts));
    }

    private boolean hasDemands() {
        return given.options().hasAny(Demands.OPTIONS);
    }

    /** The lowest Ms that is named is that of all methods, so that auto cannot do better than it has said. */
    private InputException refusal(Attempt plain, List<Attempt> attempts) {
        if (hasDemands()) return plain.refusal().orElseThrow();
        InputException ofAll = IdealRanking.refusal(given, confirmed(plain, attempts));
        if (!(plain.refusal().orElseThrow() instanceof OutOfReach ofPid)) return ofAll;
        if (!(ofAll instanceof OutOfReach lower && lower.lowest() < ofPid.lowest())) return ofPid;
        return new InputException(ofAll.getMessage() + "; for a PID it is " + ofPid.reach());
    }

    /** A search only estimates its lowest Ms, so a rival's is named only if asking for it gives a design. */
    private static List<Attempt> confirmed(Attempt plain, List<Attempt> attempts) {
        List<Attempt> left = new ArrayList<>(attempts);
        left.sort(Comparator.comparingDouble(Attempt::lowestMs));
        for (int tries = 1; left.get(0).lowestMs() < plain.lowestMs(); tries++) {
            Attempt closest = left.get(0);
            double named = OutOfReach.reachable(closest.lowestMs());
            Attempt again = Attempt.of(closest.rule(), closest.request().withMs(named));
            if (again.design().isPresent()) break;
            left.remove(0);
            if (tries < MOST_TRIES) left.add(closest.refused(again.refusal().orElseThrow()));
            left.sort(Comparator.comparingDouble(Attempt::lowestMs));
        }
        return left;
    }

    /** The other methods, at the PID's Ms and noise gain. One that misses a demand or cancels a resonance is refused. */
    private List<Attempt> rivals(Request request, Attempt plain) {
        Optional<Request> chosen = plain.design().map(Candidate::request);
        double budget = chosen.map(Request::hardware)
                .orElse(request.hardware())
                .cap()
                .orElse(Plants.usualNoiseGain(request.plant()));
        boolean mayExceedBudget =
                chosen.isEmpty() && !given.has(Hardware.MAX_HF_GAIN) && Plants.isUnstable(request.plant());
        double cap = mayExceedBudget ? predictorsGain(request, budget) : budget;
        Request capped = request.with(
                request.options().with(Hardware.MAX_HF_GAIN, cap).only(option -> !Demands.OPTIONS.contains(option)));
        double ms = chosen.orElse(request).ms().orElse(Double.POSITIVE_INFINITY);
        boolean unconstrained = given.ms().isEmpty() && !hasDemands();
        if (given.ms().isEmpty() && (unconstrained || chosen.isEmpty()) && ms > HIGH_MS) {
            double lowest = IdealRanking.lowestChosenMs(
                            given, attempts(capped, plain.design().isEmpty()))
                    .orElse(ms);
            if (lowest < Ranking.WORTH_BUILDING * ms) ms = lowest;
        }
        Request common = capped.withMs(Double.isFinite(ms) ? ms : Plants.usualMs(request.plant()));
        Demands demands = Demands.of(given, common);
        // No rival is held to an overshoot that the PID itself cannot keep.
        boolean binding = plain.design()
                .map(pid -> !unconstrained || demands.missedBy(pid).isEmpty())
                .orElse(hasDemands());
        return attempts(common, plain.design().isEmpty()).parallelStream()
                .map(attempt -> attempt.design()
                        .flatMap(design -> cancelledResonance(design)
                                .or(() -> binding ? demands.missedBy(design) : Optional.empty()))
                        .map(reason -> attempt.refused(new InputException(reason)))
                        .orElse(attempt))
                .map(attempt -> cap > budget
                        ? attempt.noting("high-noise-gain", PracticalDesign.overBudget(given, cap, budget))
                        : attempt)
                .toList();
    }

    /** As for a PID, the budget holds unless the plant needs more for the Ms that it would get with any gain. */
    private double predictorsGain(Request request, double budget) {
        return rules.stream()
                .filter(rule -> rule.predicts(request.plant()))
                .findFirst()
                .flatMap(rule -> Attempt.withExactDelay(rule, request.without(Hardware.NOISE))
                        .design()
                        .filter(free -> Attempt.withExactDelay(
                                        rule, free.request().with(Hardware.MAX_HF_GAIN, budget))
                                .design()
                                .isEmpty()))
                .map(free -> Math.max(
                        budget, PracticalDesign.roundedUp(1.01 * free.loop().noiseGain())))
                .orElse(budget);
    }

    /** A lead/lag could never lose to a plain PID, so it joins only if it is asked for or there is no PID. */
    private List<Attempt> attempts(Request request, boolean noPid) {
        Form asked = given.form();
        List<Supplier<Attempt>> entries = new ArrayList<>();
        for (Form form : List.of(Form.PI, Form.FOPID, Form.PID_LEAD_LAG)) {
            boolean usual = form == Form.PI || (form == Form.FOPID ? Plants.isFractional(request.plant()) : noPid);
            if (usual || form == asked)
                entries.add(
                        () -> Attempt.of(OPTIMAL, OPTIMAL.takingOver(request).with(CommonOptions.FORM, form)));
        }
        for (Rule rule : rules) {
            if (rule.suits(request.plant()) && !(rule instanceof Optimal))
                entries.add(() -> Attempt.of(rule, rule.takingOver(request)));
            if (rule.predicts(request.plant())) entries.add(() -> Attempt.withExactDelay(rule, request));
        }
        AtomicInteger done = new AtomicInteger();
        return entries.parallelStream()
                .map(entry -> {
                    Attempt attempt = entry.get();
                    given.report(0.5 + 0.4 * done.incrementAndGet() / entries.size());
                    return attempt;
                })
                .toList();
    }

    /** A zero on a resonance hides it from the loop, and works only while the resonance stays where the model has it. */
    private static Optional<String> cancelledResonance(Candidate design) {
        TransferFunction plant = design.plant();
        if (!plant.denominator().isRational()) return Optional.empty();
        TransferFunction controller = design.controller();
        return plant.poles().stream()
                .filter(pole -> pole.im() > 0 && -pole.re() < RESONANT * pole.abs())
                // A notch: far less gain at the pole than on either side. Just off the pole, where a predictor is 0/0.
                .filter(pole -> controller.at(pole.times(1 + 1e-6)).abs()
                        < RESONANT
                                * Math.min(
                                        controller.at(pole.times(0.7)).abs(),
                                        controller.at(pole.times(1.4)).abs()))
                .findFirst()
                .map(pole -> "it cancels the plant's resonance at frequency " + Numbers.rough(pole.abs()));
    }

    /** The PID is the first of the designs, if there is one. All share its notes, which are about the common demands. */
    private List<Candidate> ranked(List<Candidate> designs, boolean hasPid) {
        double horizon = Ranking.horizon(designs);
        List<Warning> notes = designs.get(0).draft().notes();
        Map<Candidate, Double> iae = designs.parallelStream()
                .collect(Collectors.toConcurrentMap(design -> design, design -> Ranking.lastingIae(design, horizon)));
        List<Candidate> ranking = new ArrayList<>(designs);
        ranking.sort(Comparator.comparing(Ranking::leavesOffset).thenComparing(iae::get));
        if (hasPid) {
            Candidate pid = designs.get(0);
            // Scripts read the winner's PID settings, and a predictor has none: it wins only where no PID is robust.
            boolean robust = pid.request().ms().orElseThrow() <= HIGH_MS;
            Candidate best = ranking.stream()
                    .filter(design ->
                            design != pid && !(robust && design.draft().keepsDeadTime()))
                    .findFirst()
                    .orElse(pid);
            boolean moreRobust =
                    best.request().ms().orElseThrow() < pid.request().ms().orElseThrow();
            boolean wins = !Ranking.leavesOffset(best)
                    && (moreRobust || iae.get(best) <= Ranking.WORTH_BUILDING * iae.get(pid));
            ranking.remove(wins ? best : pid);
            ranking.add(0, wins ? best : pid);
        }
        return ranking.stream()
                .map(design -> {
                    Candidate noted = design;
                    for (Warning note : notes) {
                        if (!noted.draft().notes().contains(note)) noted = noted.noting(note.code(), note.message());
                    }
                    return noted.until(horizon);
                })
                .toList();
    }
}
