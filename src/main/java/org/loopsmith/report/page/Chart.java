package org.loopsmith.report.page;

import static org.loopsmith.report.page.Html.tag;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.loopsmith.base.Numbers;
import org.loopsmith.option.EnumWords;

/** A chart under construction. It goes into the page as JSON, for {@code chart.js} to draw. */
public final class Chart {
    /** How the points lie, which decides the read-out and the zoom. */
    public enum Kind {
        /** Each series is a function of x. */
        CURVES,
        SCATTER,
        /** The complex plane, with equal scales. Both axes must state their limits. */
        PLANE
    }

    private record Guide(boolean vertical, double at, String label) {}

    private final String title;
    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();
    private final List<Guide> guides = new ArrayList<>();
    private Kind kind = Kind.CURVES;
    private String link = "";
    private int height = 250;
    private boolean tall;

    public Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    /** Charts side by side, row by row. */
    public static Html grid(int columns, List<Chart> charts) {
        return tag("div", "charts")
                .with("style", "--columns:" + columns)
                .around(charts.stream().map(Chart::html).toList());
    }

    public Chart add(Series more) {
        series.add(more);
        return this;
    }

    public boolean isEmpty() {
        return series.isEmpty();
    }

    public Chart level(double at) {
        return guide(new Guide(false, at, ""));
    }

    /** A vertical line; dashed if it has a label. */
    public Chart vertical(double at, String label) {
        return guide(new Guide(true, at, label));
    }

    public Chart of(Kind other) {
        kind = other;
        return this;
    }

    /** Charts with the same link zoom together. */
    public Chart linked(String name) {
        link = name;
        return this;
    }

    public Chart height(int pixels) {
        height = pixels;
        return this;
    }

    /** Takes two rows of its grid. */
    public Chart tall() {
        tall = true;
        return this;
    }

    private Chart guide(Guide guide) {
        if (Double.isFinite(guide.at)) guides.add(guide);
        return this;
    }

    private Html html() {
        var json = new StringWriter();
        try (JsonGenerator out = JSON.std.getStreamingFactory().createGenerator(json)) {
            write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // Nothing but a "<" can end a script early.
        var data = new Html(json.toString().replace("<", "\\u003c"));
        return tag("figure", tall ? "tall" : "")
                .around(
                        tag("figcaption").around(tag("b").around(title)),
                        tag("div", "plot")
                                .with("role", "img")
                                .with("aria-label", title)
                                .around(),
                        tag("script").with("type", "application/json").around(data));
    }

    private void write(JsonGenerator out) throws IOException {
        out.writeStartObject();
        out.writeNumberField("height", height);
        out.writeStringField("link", link);
        out.writeBooleanField("plane", kind == Kind.PLANE);
        out.writeBooleanField("scattered", kind == Kind.SCATTER);
        write(out, "x", x);
        write(out, "y", y);
        out.writeArrayFieldStart("guides");
        for (Guide guide : guides) {
            out.writeStartObject();
            out.writeBooleanField("vertical", guide.vertical);
            out.writeNumberField("at", guide.at);
            out.writeStringField("label", guide.label);
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeArrayFieldStart("series");
        for (Series one : series) write(out, one);
        out.writeEndArray();
        out.writeEndObject();
    }

    private static void write(JsonGenerator out, String key, Axis axis) throws IOException {
        out.writeObjectFieldStart(key);
        out.writeStringField("name", axis.name());
        out.writeStringField("label", axis.label());
        out.writeBooleanField("log", axis.scale() == Axis.Scale.LOGARITHMIC);
        out.writeBooleanField("degrees", axis.scale() == Axis.Scale.DEGREES);
        if (Double.isFinite(axis.min())) out.writeNumberField("min", axis.min());
        if (Double.isFinite(axis.max())) out.writeNumberField("max", axis.max());
        out.writeEndObject();
    }

    private static void write(JsonGenerator out, Series series) throws IOException {
        out.writeStartObject();
        out.writeStringField("name", series.name());
        out.writeStringField("style", EnumWords.of(series.style()));
        out.writeStringField("colour", series.colour());
        out.writeNumberField("width", series.width());
        write(out, "x", series.x(), 8);
        write(out, "y", series.y(), 6);
        if (series.low().length > 0) write(out, "low", series.low(), 6);
        if (series.frequency().length > 0) write(out, "frequency", series.frequency(), 5);
        out.writeEndObject();
    }

    /** A small movement about a large level gets more digits. Beyond 1e100, an axis could not be ruled. */
    private static void write(JsonGenerator out, String key, double[] values, int digits) throws IOException {
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double level = Math.abs(range.getMax()) / (range.getMax() - range.getMin());
        int more = level > 10 ? (int) Math.min(7, Math.log10(level)) : 0;
        out.writeArrayFieldStart(key);
        for (double value : values) {
            out.writeNumber(Math.abs(value) < 1e100 ? Numbers.rounded(value, digits + more) : "null");
        }
        out.writeEndArray();
    }
}
