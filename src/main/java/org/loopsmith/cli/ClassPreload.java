package org.loopsmith.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
final class ClassPreload {
    private ClassPreload() {}

    /** The arguments are the folder of the examples, and one for output that nobody keeps. */
    public static void main(String[] arguments) {
        String diagram = Path.of(arguments[0], "first-loop.xcos").toString();
        String plant = "exp(-s)/(5*s+1)";
        String out = arguments[1];
        String report = Path.of(out, "report.html").toString();
        run("run", diagram, "--out", out);
        run("run", diagram, "--json", "--set", "L=2", "--until", "1", "--seed", "1");
        run("run", Path.of(arguments[0], "polynomial", "servo-motor.xcos").toString());
        run("response", "--system", plant, "--until", "10");
        run("analyze", "--plant", plant, "--controller", "1+0.2/s");
        run("linearize", diagram);
        run("tune", "simc", "--plant", plant, "--ms", "1.6");
        run("tune", "auto", "--plant", plant);
        run("tune", "auto", "--plant", "exp(-0.5*s)/(s-1)", "--report", report);
        run("sweep", diagram, "--vary", "L=uniform(1,2)", "--runs", "2", "--out", out + "/rows.csv");
        run("--help");
    }

    private static void run(String... command) {
        PrintWriter silence = new PrintWriter(Writer.nullWriter());
        Main.run(silence, silence, command);
    }
}
