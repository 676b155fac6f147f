package org.loopsmith.base;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Doubles as text that reads the same in every locale, and that Scilab, C and Python all parse. */
public final class Numbers {
    private Numbers() {}

    /** Text that parses back to exactly {@code value}: {@code 2}, {@code 0.0005}, {@code 1.5e-9}. */
    public static String exact(double value) {
        if (value == (int) value && Math.abs(value) < 1e9) return Integer.toString((int) value);
        String text = Double.toString(value);
        return text.indexOf('E') < 0 ? text : format(new BigDecimal(text));
    }

    /** {@code value} rounded to a number of significant digits, with no trailing zeros. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value) ? format(BigDecimal.valueOf(value).round(new MathContext(digits))) : exact(value);
    }

    /** The nearest number with so many significant digits. */
    public static double round(double value, int digits) {
        return round(value, digits, RoundingMode.HALF_UP);
    }

    /** A number with so many significant digits. One that is not finite stays as it is. */
    public static double round(double value, int digits, RoundingMode mode) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue()
                : value;
    }

    /** {@code value} to six significant digits, for messages and summaries. */
    public static String brief(double value) {
        return rounded(value, 6);
    }

    /** {@code value} to three significant digits, for an estimate in a sentence. */
    public static String rough(double value) {
        return rounded(value, 3);
    }

    private static String format(BigDecimal value) {
        BigDecimal bare = value.stripTrailingZeros();
        int exponent = bare.precision() - bare.scale() - 1;
        if (exponent >= -4 && exponent < 9) return bare.toPlainString();
        return bare.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }
}
