package org.loopsmith.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.loopsmith.analysis.Loop;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.optimal.LeastIae;
import org.loopsmith.design.optimal.Optimal;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.rule.Attempt;
import org.loopsmith.design.rule.Candidate;
import org.loopsmith.design.rule.CommonOptions;
import org.loopsmith.design.rule.OutOfReach;
import org.loopsmith.design.rule.Plants;
import org.loopsmith.design.rule.Ranking;
import org.loopsmith.design.rule.Request;
import org.loopsmith.design.rule.Rule;
import org.loopsmith.design.rule.SetpointWeight;
import org.loopsmith.model.InputException;

/**
 * Every method that suits a plant, at one Ms, ranked by the IAE of its ideal controller. Of the optimal forms it takes
 * PI and PID; FOPID for a plant of fractional order; and PID with a lead/lag only where nothing else will do, since it
 * could never lose to a plain PID. The predictor with its exact dead time is the last resort.
 * A PID that is tuned for loads and overshoots gets a set-point weight.
 */
final class IdealRanking {
    private static final Rule OPTIMAL = new Optimal();

    /** A search cannot hit a method's lowest Ms exactly, so this many times it is asked for. */
    private static final double ABOVE_THE_LOWEST = 1.001;

    /** A rule and what it is asked. */
    private record Entry(Rule rule, Request request) {}

    private final Supplier<List<Rule>> rules;

    IdealRanking(Supplier<List<Rule>> rules) {
        this.rules = rules;
    }

    Candidate design(Request request) {
        List<Attempt> attempts = attemptAll(request, entries(request));
        if (Attempt.designs(attempts).isEmpty() && request.form() != Form.PID_LEAD_LAG) {
            attempts.add(Attempt.of(OPTIMAL, optimal(request, Form.PID_LEAD_LAG)));
        }
        for (Rule rule : rules.get()) {
            if (Attempt.designs(attempts).isEmpty() && rule.predicts(request.plant()))
                attempts.add(Attempt.withExactDelay(rule, request));
        }
        if (request.ms().isEmpty()) attempts = atCommonMs(request, attempts);
        List<Candidate> designs = Attempt.designs(attempts);
        if (designs.isEmpty()) throw refusal(request, attempts);
        List<String> weighted =
                rules.get().stream().filter(Rule::takesWeight).map(Rule::name).toList();
        List<Candidate> ranking = Ranking.of(designs).parallelStream()
                .map(design -> weighted.contains(design.request().method())
                        ? SetpointWeight.advised(design).orElse(design)
                        : design)
                .toList();
        return new Candidate(ranking, Omissions.of(attempts));
    }

    /** Each method has chosen an Ms that suits it. The lowest of those becomes that of all. */
    private static List<Attempt> atCommonMs(Request request, List<Attempt> attempts) {
        double common = lowestChosenMs(request, attempts).orElse(Plants.usualMs(request.plant()));
        return attempts.parallelStream()
                .map(attempt -> {
                    boolean done = attempt.design()
                            .map(design -> design.request().ms().orElse(0) == common)
                            .orElse(attempt.rule() instanceof Optimal);
                    return done
                            ? attempt
                            : attempt(
                                    request,
                                    new Entry(attempt.rule(), attempt.request().withMs(common)));
                })
                .toList();
    }

    /** The lowest Ms that any method has chosen for itself, among the designs that leave no offset. */
    static OptionalDouble lowestChosenMs(Request request, List<Attempt> attempts) {
        return Attempt.designs(attempts).stream()
                .filter(design -> !Ranking.leavesOffset(design))
                .mapToDouble(design -> design.request()
                        .ms()
                        .orElse(request.wantsLowestMs() ? ABOVE_THE_LOWEST * design.ms() : Double.POSITIVE_INFINITY))
                .filter(Double::isFinite)
                .min();
    }

    private static List<Attempt> attemptAll(Request request, List<Entry> entries) {
        AtomicInteger done = new AtomicInteger();
        return new ArrayList<>(entries.parallelStream()
                .map(entry -> {
                    Attempt attempt = attempt(request, entry);
                    request.report(done.incrementAndGet() / (entries.size() + 1.0));
                    return attempt;
                })
                .toList());
    }

    private static Attempt attempt(Request request, Entry entry) {
        return withinCap(Attempt.of(entry.rule, entry.request), LeastIae.cap(request, Form.PID));
    }

    private List<Entry> entries(Request request) {
        List<Entry> entries = new ArrayList<>();
        for (Rule rule : rules.get()) {
            // Saved diagrams rest on this ranking, so the rules that come after optimal stay out of it.
            if (rule instanceof Optimal) break;
            if (rule.suits(request.plant()))
                entries.add(new Entry(rule, rule.takingOver(request).without(Hardware.MAX_HF_GAIN)));
        }
        boolean fractional = Plants.isFractional(request.plant());
        for (Form form : Form.values()) {
            boolean usual = form == Form.PI || form == Form.PID || (form == Form.FOPID && fractional);
            if (usual || request.form() == form) entries.add(new Entry(OPTIMAL, optimal(request, form)));
        }
        return entries;
    }

    private static Request optimal(Request request, Form form) {
        Request entry = OPTIMAL.takingOver(request).with(CommonOptions.FORM, form);
        OptionalDouble cap = LeastIae.cap(request, Form.PID);
        return cap.isPresent() ? entry.with(Hardware.MAX_HF_GAIN, cap.getAsDouble()) : entry;
    }

    /** The rules know of no cap, so those that break it are left out. */
    private static Attempt withinCap(Attempt attempt, OptionalDouble cap) {
        if (cap.isEmpty()
                || attempt.design().isEmpty()
                || attempt.rule() instanceof Optimal
                || attempt.request().wantsExactDelay()) return attempt;
        Loop loop = attempt.design().get().realizedLoop();
        double gain = Arrays.stream(loop.frequencies())
                .filter(frequency -> loop.complementary(frequency).abs()
                        < loop.sensitivity(frequency).abs())
                .map(frequency -> loop.controller().atFrequency(frequency).abs())
                .max()
                .orElse(0);
        if (gain <= cap.getAsDouble()) return attempt;
        return attempt.refused(new InputException("its high-frequency gain, " + Numbers.rough(gain)
                + ", is above the cap of " + Numbers.brief(cap.getAsDouble())));
    }

    /** Where no attempt has a design: the lowest Ms within reach of any, or else that none is stable. */
    static InputException refusal(Request request, List<Attempt> attempts) {
        Attempt closest = Collections.min(attempts, Comparator.comparingDouble(Attempt::lowestMs));
        if (Double.isFinite(closest.lowestMs())) {
            return new OutOfReach(
                    closest.request().ms().orElse(Plants.usualMs(request.plant())),
                    closest.lowestMs(),
                    "with " + closest.label());
        }
        String predictor = attempts.stream()
                .filter(attempt -> attempt.request().wantsExactDelay())
                .flatMap(attempt -> attempt.refusal().stream())
                .map(reason -> ".\nWith smith --delay exact, " + reason.getMessage())
                .findFirst()
                .orElse("");
        return new InputException("no method found a stable loop round this plant"
                + (request.has(Hardware.MAX_HF_GAIN) ? " within --max-hf-gain" : "")
                + ": its unstable poles are too fast for its dead time or its inverse response, or too many for a PID"
                + predictor);
    }
}
