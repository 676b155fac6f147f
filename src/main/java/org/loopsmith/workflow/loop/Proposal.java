package org.loopsmith.workflow.loop;

import org.loopsmith.analysis.Loop;
import org.loopsmith.design.Design;
import org.loopsmith.design.pid.DeviceSettings;
import org.loopsmith.design.pid.Hardware;
import org.loopsmith.workflow.Json;

/** The design of {@code tune}, before the checks that follow it. */
public record Proposal(Design design, TunedPlant plant) {
    public static Proposal of(TuneResult result) {
        Design design = result.design();
        return new Proposal(
                design,
                new TunedPlant(
                        design.plant(),
                        result.source(),
                        result.drawn(),
                        result.hardware().options()));
    }

    /** Those members of the result's JSON that need no time response: the settings and the margins. */
    public Json json() {
        Loop loop = design.loop();
        Json json = TuneResult.settingsJson(design).putAll(Findings.stabilityJson(loop.verdict(), loop.margins()));
        PidAdvice.filteredPid(design).ifPresent(pid -> {
            Hardware hardware = plant.hardware();
            json.put("pid", PidAdvice.json(pid, SampledCheck.ms(loop, pid, hardware)));
            if (hardware.device().isPresent()) json.put("device", PidAdvice.json(DeviceSettings.of(pid, hardware)));
        });
        return json;
    }
}
