package org.loopsmith.workflow.loop;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.loopsmith.analysis.Analysis;
import org.loopsmith.analysis.Performance;
import org.loopsmith.analysis.Warning;
import org.loopsmith.controller.Controller;
import org.loopsmith.design.Design;
import org.loopsmith.design.Method;
import org.loopsmith.design.Setting;
import org.loopsmith.design.Structure;
import org.loopsmith.design.Tuning;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.design.predictor.Recovery;
import org.loopsmith.design.rule.CommonOptions;
import org.loopsmith.identify.Identification;
import org.loopsmith.workflow.Json;
import org.loopsmith.workflow.Result;
import org.loopsmith.workflow.drawn.DiagramLoop;
import org.loopsmith.workflow.drawn.Written;
import org.loopsmith.workflow.fit.IdentifyResult;
import org.loopsmith.workflow.fit.LogEvidence;

/**
 * A design, and all that was found out and written about it.
 *
 * @param request what the user asked for
 * @param source the log that the plant was fitted to
 * @param assessment what that log says of the design
 * @param drawn the diagram's loop that the plant was taken from
 */
public record TuneResult(
        Design design,
        Tuning request,
        Findings findings,
        Optional<RankedDesigns> ranking,
        Optional<PidAdvice> pid,
        Hardware hardware,
        Optional<Identification> source,
        Optional<LogEvidence.Assessment> assessment,
        Optional<ExportResult> code,
        Optional<DiagramLoop> drawn,
        Optional<Written> written)
        implements Result {
    @Override
    public Json json() {
        Json json = designJson().putAll(findings.json());
        ranking.ifPresent(ranked -> json.putAll(ranked.json()));
        pid.ifPresent(advice -> json.putAll(advice.json()));
        if (pid.isEmpty() && isPracticalRanking()) json.putNull("pid");
        source.ifPresent(fitted -> json.put("identified", new IdentifyResult(fitted).json()));
        assessment.ifPresent(found -> json.putAll(found.json()));
        code.ifPresent(files -> json.put("export", files.json()));
        drawn.ifPresent(loop -> json.putAll(loop.json()));
        written.ifPresent(diagram -> json.put("written", diagram.json()));
        return json;
    }

    @Override
    public List<Warning> warnings() {
        return Stream.concat(findings.warnings().stream(), code.stream().flatMap(files -> files.warnings().stream()))
                .distinct()
                .toList();
    }

    /** For reading. An improper controller has no noise gain or TV, so those are the realized one's. */
    public TuneResult withRealizedFigures() {
        if (!design.isStable() || !hasRollOff() || !design.realizedLoop().isStable()) return this;
        Analysis own = findings.analysis();
        Analysis built = design.realizedLoop()
                .withDisturbance(findings.loop().disturbance())
                .analyze(findings.scenario());
        Analysis shown = new Analysis(
                own.verdict(),
                own.margins(),
                built.noiseGain(),
                own.until(),
                own.setpoint().map(step -> withTv(step, built.setpoint())),
                own.load().map(step -> withTv(step, built.load())),
                own.warnings().stream()
                        .filter(warning -> !warning.code().equals("improper-controller"))
                        .toList());
        return new TuneResult(
                design,
                request,
                findings.with(shown),
                ranking,
                pid,
                hardware,
                source,
                assessment,
                code,
                drawn,
                written);
    }

    private static Performance withTv(Performance step, Optional<Performance> built) {
        return new Performance(
                step.iae(),
                step.ise(),
                step.itae(),
                built.map(Performance::tv).orElse(Double.NaN),
                step.peak(),
                step.settlingTime(),
                step.overshoot(),
                step.riseTime(),
                step.offset());
    }

    /** Whether methods were compared as they will run. */
    public boolean isPracticalRanking() {
        return request.method() == Method.AUTO && !hardware.options().isSet(CommonOptions.IDEAL);
    }

    public boolean hasRollOff() {
        return design.structure().controller().rollOff() > 0
                || (design.structure() instanceof Structure.Cascade cascade
                        && cascade.inner().rollOff() > 0);
    }

    static Json settingsJson(Design design) {
        return new Json()
                .put("method", design.method().toString())
                .put("plant", design.plant().toString())
                .put("targetMs", design.tuning().get(Setting.MS))
                .put("parameters", parameters(design))
                .put("controller", design.controller().toString())
                .put("realized", design.realized().toString());
    }

    private Json designJson() {
        Structure structure = design.structure();
        Json json = settingsJson(design)
                .put("rollOff", structure.controller().rollOff())
                .put("realizedMs", design.realizedLoop().ms())
                .put("realizedNoiseGain", realizedNoiseGain())
                .put("setpointFilter", design.setpointFilter().toString());
        if (structure instanceof Structure.SmithPredictor smith) {
            json.put(
                    "predictor",
                    new Json()
                            .put("feedforward", smith.feedforward().toString())
                            .put("reference", smith.reference().toString())
                            .putAll(recovery()));
        }
        if (structure instanceof Structure.Cascade cascade) {
            json.put("innerPlant", cascade.innerPlant().toString())
                    .put("innerController", cascade.inner().ideal().toString())
                    .put("innerRealized", cascade.inner().realized().toString())
                    .put("innerRollOff", cascade.inner().rollOff());
        }
        return json;
    }

    private Json recovery() {
        return Controller.of(design)
                .predictor()
                .flatMap(Recovery::of)
                .map(found ->
                        new Json().put("largestSetpoint", found.setpoint()).put("largestLoad", found.load()))
                .orElseGet(Json::new);
    }

    static Json parameters(Design design) {
        Json json = Json.of(design.parameters());
        design.choices().forEach(json::put);
        return json.put("filter", design.structure().controller().filter().toString());
    }

    private double realizedNoiseGain() {
        return design.realizedLoop().isStable() ? design.realizedLoop().noiseGain() : Double.NaN;
    }
}
