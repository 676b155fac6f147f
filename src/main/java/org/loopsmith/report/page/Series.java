package org.loopsmith.report.page;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * One curve of a chart. A value that is not finite leaves a gap.
 *
 * @param name empty to stay out of the legend and the read-out
 * @param width of a line, or the radius of a dot, in pixels
 * @param low a band's lower edge; otherwise empty
 * @param frequency the parameter along a curve in the complex plane; otherwise empty
 */
public record Series(
        String name,
        Style style,
        String colour,
        double width,
        double[] x,
        double[] y,
        double[] low,
        double[] frequency) {
    public enum Style {
        BAND,
        BARS,
        DOTS,
        DASHED,
        STEPS,
        LINE,
        /** Dots that stand for themselves, so the axis leaves room around them. */
        MARKS
    }

    public static final String BLUE = "#1f66c1";
    public static final String ORANGE = "#e07b14";
    public static final String GREEN = "#12956f";
    public static final String RED = "#cc3340";
    public static final String GREY = "#7d8896";
    static final double THIN = 1.1;

    /** Neighbours differ in lightness too, for print and for colour-blind readers. */
    private static final List<String> PALETTE =
            List.of(BLUE, ORANGE, GREEN, "#b3479f", "#54b4e6", "#8a5a2b", RED, "#9aa51c", "#5a45b5", GREY);

    public static final int COLOURS = PALETTE.size();

    private static final double[] NONE = {};

    public static String colour(int index) {
        return PALETTE.get(index % COLOURS);
    }

    public static Series line(String name, String colour, double[] x, double[] y) {
        return new Series(name, Style.LINE, colour, 1.9, x, y, NONE, NONE);
    }

    public static Series line(String name, String colour, Curve curve) {
        return line(name, colour, curve.x(), curve.y());
    }

    static Series band(String name, String colour, double[] x, double[] low, double[] high) {
        return new Series(name, Style.BAND, colour, 0, x, high, low, NONE);
    }

    public Series as(Style other, double otherWidth) {
        return new Series(name, other, colour, otherWidth, x, y, low, frequency);
    }

    public Series thin() {
        return as(style, THIN);
    }

    /** With so many points that it may be noise, a line of the usual width would be a blot. */
    public Series thinnerIfDense() {
        return x.length > 3000 ? as(style, 1.4) : this;
    }

    /** The largest absolute value. */
    public double peak() {
        return DoubleStream.concat(Arrays.stream(y), Arrays.stream(low))
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    public Series unnamed() {
        return new Series("", style, colour, width, x, y, low, frequency);
    }

    public Series dashed() {
        return as(Style.DASHED, 1.3);
    }

    public Series along(double[] frequencies) {
        return new Series(name, style, colour, width, x, y, low, frequencies);
    }
}
