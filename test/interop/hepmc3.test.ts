import { expect, it } from "vitest";
import { VERSION } from "../../src/version.js";
import { succeeded, workspace } from "../support/command.js";
import { surveyedByHepMC3 } from "./hepmc3.js";
import { pythonJson } from "./python.js";

const EVENTS = 2500;

const SURVEY = `
import json, sys, pyhepmc
out = dict(numbers=[], imbalance=0, beams=set(), vertices=set(), emitterDirections=set(), wrongStatus=0, Q2Error=0)
with pyhepmc.open(sys.argv[1]) as file:
    for event in file:
        out["numbers"].append(event.event_number)
        out["vertices"].add(len(event.vertices))
        out["beams"].add(tuple(p.pid for p in event.particles if p.status == 4))
        out["emitterDirections"].add(1 if event.particles[0].momentum.pz > 0 else -1)
        out["wrongStatus"] += sum((p.status == 1) != (not p.children) for p in event.particles)
        for vertex in event.vertices:
            for axis in range(4):
                gap = sum(p.momentum[axis] for p in vertex.particles_in) - sum(p.momentum[axis] for p in vertex.particles_out)
                out["imbalance"] = max(out["imbalance"], abs(gap))
        [photon] = [p for p in event.particles if p.status == 13]
        out["Q2Error"] = max(out["Q2Error"], abs(photon.momentum.m2() + event.attributes["Q2"].astype(float)))
        out["pb"] = event.cross_section.xsec()
        out["weights"] = list(event.weights)
        out["units"] = [event.momentum_unit.name, event.length_unit.name]
        run = event.run_info
out["tool"] = [run.tools[0].name, run.tools[0].version]
out["run"] = {name: run.attributes[name].astype(str) for name in list(run.attributes)}
print(json.dumps(out, default=sorted))
`;

const GOLD = "A=197 eBeamEnergy=18 hBeamEnergy=110 vectorMesonId=333 Q2min=1 userInt=321 enableNuclearBreakup=true";
const LEAD = "UPC=true A=208 UPCA=208 eBeamEnergy=6800 hBeamEnergy=6800 userInt=13 enableNuclearBreakup=true";

function generated(keys, ...more) {
  const space = workspace();
  const args = `run ${keys} seed=5 numberOfEvents=${EVENTS} --json -o a.hepmc3 -o a.hepmc3.gz`.split(" ");
  return { ...space, summary: JSON.parse(succeeded(space.sartre([...args, ...more])).stdout) };
}

it.each([
  ["e+p", "vectorMesonId=22 Q2min=1", [11, 2212], [2], [-1]],
  ["e+Au with decays and breakup", GOLD, [11, 1000791970], [3, 4], [-1]],
  ["Pb+Pb at 6.8 TeV", LEAD, [1000822080, 1000822080], [3, 4], [-1, 1]],
])("pyhepmc reads %s, plain and gzipped, and every vertex balances", (_, keys, beams, vertices, emitterDirections) => {
  const { path, summary } = generated(keys);
  const survey = pythonJson(SURVEY, path("a.hepmc3"));
  expect(pythonJson(SURVEY, path("a.hepmc3.gz"))).toEqual(survey);
  expect(survey).toMatchObject({ beams: [beams], vertices, emitterDirections, wrongStatus: 0, weights: [1] });
  expect(survey).toMatchObject({ units: ["GEV", "MM"], tool: ["Sartre", VERSION], run: { seed: "5" } });
  expect(survey.numbers).toEqual(Array.from({ length: EVENTS }, (_, n) => n));
  expect(survey.imbalance).toBeLessThan(1e-6);
  expect(survey.Q2Error).toBeLessThan(1e-6);
  expect(survey.pb / summary.crossSections.total).toBeCloseTo(1000, 9);
});

it("pyhepmc finds a nucleon beam with hepmcBeam = nucleon, and the user's text in the run info", () => {
  const userString = "a\\|b \\ é";
  const { path } = generated(`${GOLD} hepmcBeam=nucleon`, `userString=${userString}`);
  expect(pythonJson(SURVEY, path("a.hepmc3"))).toMatchObject({
    beams: [[11, 2212]],
    run: { userString: `"${userString}"` },
  });
});

it("zcat and HepMC3's C++ reader take all blocks of a file", () => {
  const { shell, path, text, summary } = generated(GOLD);
  succeeded(shell("set -o pipefail; gzip -t a.hepmc3.gz && zcat a.hepmc3.gz | cmp - a.hepmc3"));
  expect(surveyedByHepMC3(path("a.hepmc3"))).toMatchObject({
    events: EVENTS,
    particles: text("a.hepmc3").match(/^P /gm).length,
    lastNumber: EVENTS - 1,
    pb: 1000 * summary.crossSections.total,
  });
});

it("pyhepmc finds the collision point at every vertex, the crossing angle, and the physics of the head-on run", () => {
  const code = `
import json, sys, pyhepmc
with pyhepmc.open(sys.argv[1]) as file:
    events = list(file)
print(json.dumps(dict(
    isInherited=all(list(vertex.position) == list(event.event_pos()) for event in events for vertex in event.vertices),
    z=sum(event.event_pos().z ** 2 / len(events) for event in events) ** 0.5,
    angle=sum(event.particles[1].momentum.px / event.particles[1].momentum.pz / len(events) for event in events),
    t=[(event.particles[3].momentum - event.particles[4].momentum).m2() for event in events],
    ids=[[particle.pid for particle in event.particles] for event in events])))`;
  const [crossed, headOn] = [`${GOLD} beamEffects=ip6`, GOLD].map((keys) => generated(keys).path("a.hepmc3"));
  const [seen, plain] = [crossed, headOn].map((path) => pythonJson(code, path));
  expect(seen).toMatchObject({ isInherited: true, ids: plain.ids, t: plain.t.map((t) => expect.closeTo(t, 8)) });
  expect(seen.angle).toBeCloseTo(-0.025, 4);
  expect(seen.z / 35.4).toBeCloseTo(1, 1);
  expect(surveyedByHepMC3(crossed).imbalance).toBeLessThan(1e-6);
});
