package org.loopsmith.analysis.algebra;

import java.util.List;
import org.loopsmith.model.Complex;

/** Complex values in flat arrays: mutable, for inner loops. */
public class ComplexVector {
    public final double[] re;
    public final double[] im;

    public ComplexVector(int size) {
        re = new double[size];
        im = new double[size];
    }

    public ComplexVector(List<Complex> values) {
        this(values.size());
        for (int i = 0; i < re.length; i++) {
            re[i] = values.get(i).re();
            im[i] = values.get(i).im();
        }
    }

    public int size() {
        return re.length;
    }

    public ComplexVector times(ComplexVector other) {
        ComplexVector product = new ComplexVector(size());
        for (int i = 0; i < re.length; i++) {
            product.re[i] = re[i] * other.re[i] - im[i] * other.im[i];
            product.im[i] = re[i] * other.im[i] + im[i] * other.re[i];
        }
        return product;
    }

    /** Adds factor * other, in place. */
    public void add(double factor, ComplexVector other) {
        for (int i = 0; i < re.length; i++) re[i] += factor * other.re[i];
        for (int i = 0; i < im.length; i++) im[i] += factor * other.im[i];
    }

    /** In place. */
    public void multiply(ComplexVector other) {
        for (int i = 0; i < re.length; i++) {
            double real = re[i] * other.re[i] - im[i] * other.im[i];
            im[i] = re[i] * other.im[i] + im[i] * other.re[i];
            re[i] = real;
        }
    }

    /** In place. */
    public void divide(ComplexVector other) {
        for (int i = 0; i < re.length; i++) {
            double scale = 1 / (other.re[i] * other.re[i] + other.im[i] * other.im[i]);
            double real = (re[i] * other.re[i] + im[i] * other.im[i]) * scale;
            im[i] = (im[i] * other.re[i] - re[i] * other.im[i]) * scale;
            re[i] = real;
        }
    }

    public double abs(int i) {
        return Math.sqrt(re[i] * re[i] + im[i] * im[i]);
    }

    /** Clockwise half turns about a point of the real axis. Along a {@code Contour}: zeros less poles inside it. */
    public int halfTurnsAbout(double centre) {
        int turns = 0;
        for (int i = 1; i < re.length; i++) {
            double from = re[i - 1] - centre;
            double to = re[i] - centre;
            if ((from < 0) != (to < 0)) turns += from * im[i] < to * im[i - 1] ? 1 : -1;
        }
        return turns;
    }
}
