package org.loopsmith.approx.realize;

import java.util.Optional;
import org.loopsmith.base.Numbers;
import org.loopsmith.model.Complex;
import org.loopsmith.model.Factor;
import org.loopsmith.model.Sum;
import org.loopsmith.model.TransferFunction;

/**
 * Finds an unstable root that a sum with dead times shares with the other side of the fraction, as s = 1 in
 * (1 - exp(1 - s))/(s - 1). Filters and delays cannot cancel it, so rounding errors grow there.
 */
final class HiddenMode {
    private static final double VANISHES = 1e-6;

    private HiddenMode() {}

    /** The warning, if there is such a root. */
    static Optional<String> in(TransferFunction g, Accuracy accuracy) {
        if (g.factors().stream().noneMatch(Taps::isDelayed)) return Optional.empty();
        TransferFunction plain = TransferFunction.ONE;
        for (Factor factor : g.factors()) {
            if (!Taps.isDelayed(factor)) plain = plain.times(TransferFunction.of(factor));
        }
        Singularities roots = Singularities.of(plain, accuracy.covering(g));
        for (Factor factor : g.factors()) {
            for (Complex root : factor.exponent() > 0 ? roots.poles() : roots.zeros()) {
                if (Taps.isDelayed(factor) && root.re() > accuracy.shift() && vanishes(factor.sum(), root)) {
                    return Optional.of("an unstable pole of " + g.toString(4) + " cancels only through a dead time."
                            + " It stays inside, where small errors grow as exp(" + Numbers.rough(root.re())
                            + "*t)");
                }
            }
        }
        return Optional.empty();
    }

    private static boolean vanishes(Sum sum, Complex s) {
        return sum.at(s).abs()
                <= VANISHES
                        * sum.terms().stream()
                                .mapToDouble(term -> term.at(s).abs())
                                .sum();
    }
}
