package org.loopsmith.cli.text;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.loopsmith.base.Numbers;
import org.loopsmith.design.Design;
import org.loopsmith.design.Method;
import org.loopsmith.design.Scorecard;
import org.loopsmith.design.Setting;
import org.loopsmith.design.Tuning;
import org.loopsmith.design.predictor.Predictor;
import org.loopsmith.design.rule.Pids;
import org.loopsmith.design.rule.Ranking;
import org.loopsmith.report.ErrorColumn;
import org.loopsmith.workflow.loop.RankedDesigns;

/** The candidates of a search, side by side. */
final class RankingTable {
    /** A noise gain within this factor of the limit reads as the limit itself, and needs no remark. */
    private static final double ROUNDING_SLACK = 1.01;

    private final RankedDesigns ranking;
    private final Design winner;
    private final Tuning request;
    private final List<Scorecard> cards;

    RankingTable(RankedDesigns ranking) {
        this.ranking = ranking;
        winner = ranking.winner();
        request = ranking.request();
        cards = ranking.cards();
    }

    void print(PrintWriter out) {
        out.println("Ranked by " + measure() + " at " + DesignSummary.target(winner, request) + ", up to t = "
                + Numbers.brief(winner.tuning().get(Setting.UNTIL).orElseThrow()));
        printRows(out);
        printNotes(out);
    }

    /** For designs that have been compared as they will run. */
    void printBriefly(boolean sampled, PrintWriter out) {
        boolean oneMs = cards.stream().noneMatch(card -> isAtAnotherMs(card.design(), winner));
        boolean searched = cards.stream().anyMatch(card -> card.design().label().equals("optimal pid"));
        out.println(
                oneMs
                        ? "The methods at this Ms and noise gain, by " + measure()
                                + (searched ? ". To win, one must beat the best PID by 20%." : ".")
                        : "The methods at this noise gain, by " + measure()
                                + ". All but the best PID have the winner's Ms.");
        printRows(out);
        cards.stream()
                .filter(card -> Predictor.isChosenIn(card.design().choices())
                        && card.iae() < Ranking.WORTH_BUILDING * cards.get(0).iae())
                .forEach(
                        card -> out.println(
                                "  smith exact does better, but wins only where a PID's Ms is above 4. To get it, use smith --delay exact."));
        double cap = winner.tuning().get(Setting.MAX_HF_GAIN).orElseThrow();
        if (cards.stream().anyMatch(card -> card.noiseGain() > ROUNDING_SLACK * cap))
            out.println("  The table's noise gain is the closed loop's peak. The " + number(cap, 3)
                    + " allowed is the gain at high frequency.");
        if (sampled) out.println("  These figures are without sampling.");
        if (!winner.omissions().isEmpty())
            out.println("  Left out (--json and --report say why): "
                    + String.join(", ", winner.omissions().keySet()) + ".");
    }

    /** Whether they were designed for different limits on Ms. */
    static boolean isAtAnotherMs(Design design, Design other) {
        return !design.tuning().get(Setting.MS).equals(other.tuning().get(Setting.MS));
    }

    private void printRows(PrintWriter out) {
        boolean methods = request.method() == Method.AUTO;
        ErrorColumn setpoint = ErrorColumn.setpoint(request.objective());
        ErrorColumn load = ErrorColumn.load(request.objective());
        Table table = new Table()
                .row(
                        "",
                        methods ? "Method" : "Filter",
                        "Ms",
                        setpoint.heading(),
                        load.heading(),
                        "TV",
                        "Noise gain",
                        "Fragility",
                        "");
        for (Scorecard card : cards) {
            table.row(
                    Integer.toString(cards.indexOf(card) + 1),
                    ranking.name(card.design()),
                    number(card.design().ms(), 4),
                    number(setpoint.of(card), 4),
                    number(load.of(card), 4),
                    number(card.loadTv(), 3),
                    number(card.noiseGain(), 3),
                    Double.isInfinite(card.fragility()) ? "unstable" : number(card.fragility(), 2),
                    card.loadOffset() == 0 ? "" : "leaves an offset");
        }
        table.print(out);
    }

    private void printNotes(PrintWriter out) {
        out.println("  TV (of the load) and noise gain are with the roll-off. Fragility is the relative rise in Ms");
        out.println("  if kc, ti and td are off by 20%; above 0.5 is fragile.");
        winner.omissions().forEach((label, reason) -> out.println("  Left out, " + label + ": " + reason + "."));
        if (request.method() == Method.AUTO) out.println(verdict());
        lessFragile().ifPresent(out::println);
        if (winner.parameters().getOrDefault("p", 0.0) == 1
                && request.get(Setting.P).isEmpty()) {
            out.println("The best p is 1: here a fractional filter does no better than an ordinary one.");
        }
        out.println();
    }

    /** What the winner's extra parts buy. */
    private String verdict() {
        if (winner.isPlainPid()) return "A plain " + kind(winner) + " wins.";
        Scorecard best = cards.get(0);
        return cards.stream()
                .filter(card -> card.design().isPlainPid() && card.minimized() >= best.minimized())
                .findFirst()
                .map(plain -> winner.label() + " wins. The best plain " + kind(plain.design()) + ", "
                        + plain.design().label() + ", has " + excess(plain) + ", and a noise gain of "
                        + number(plain.noiseGain(), 3) + " against "
                        + number(best.noiseGain(), 3) + ".")
                .orElseGet(() -> winner.label() + " wins."
                        + cards.stream()
                                .filter(card ->
                                        Pids.isPid(card.design().structure().controller()))
                                .findFirst()
                                .map(card -> " The feedback of " + card.design().label() + " is a PID.")
                                .orElse(" No plain PID with integral action was found at this Ms."));
    }

    /** The best candidate that is less than half as fragile as a fragile winner. */
    private Optional<String> lessFragile() {
        Scorecard best = cards.get(0);
        return cards.stream()
                .filter(card -> best.isFragile() && card.fragility() < best.fragility() / 2 && card.loadOffset() == 0)
                .findFirst()
                .map(card -> "The winner is fragile; " + ranking.name(card.design()) + " is less so, for "
                        + excess(card) + ".");
    }

    private String excess(Scorecard card) {
        return number(100 * (card.minimized() / cards.get(0).minimized() - 1), 2) + "% more " + measure();
    }

    private String measure() {
        return request.objective().label();
    }

    private static String kind(Design design) {
        return design.structure().controller().pid().td() == 0 ? "PI" : "PID";
    }

    private static String number(double value, int digits) {
        return Double.isFinite(value) ? Numbers.rounded(value, digits) : "-";
    }
}
