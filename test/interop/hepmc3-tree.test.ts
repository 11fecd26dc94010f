import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { refusal, succeeded, workspace } from "../support/command.js";
import { copiedByHepMC3, eventsSeenByHepMC3 } from "./hepmc3.js";
import { pythonJson } from "./python.js";
import { hadd } from "./root.js";

const GOLD =
  "A=197 eBeamEnergy=18 hBeamEnergy=110 vectorMesonId=333 Q2min=1 decayDaughterId=321 enableNuclearBreakup=true " +
  "numberOfConfigurations=20";
const EPIC = `${GOLD} hepmcBeam=nucleon beamEffects=ip6`;

/** Runs into NAME.hepmc3 and NAME.hepmc3.tree.root, and returns both paths. */
function run(space, name, keys, ...more) {
  const [text, tree] = [`${name}.hepmc3`, `${name}.hepmc3.tree.root`];
  succeeded(space.sartre([...`run seed=5 ${keys} -o ${text} -o ${tree}`.split(" "), ...more]));
  return { text: space.path(text), tree: space.path(tree) };
}

describe("ReaderRootTree", () => {
  it.each([
    ["e+Au with breakup", GOLD, 2500],
    ["beam effects", EPIC, 2500],
    ["e+p without a decay", "Q2min=1", 1017],
    ["one event", EPIC, 1],
  ])("reads the events and the run info of the text: %s", (_, keys, count) => {
    const userString = `userString=a\\|b é ${"long ".repeat(60)}text`;
    const { text, tree } = run(workspace(), "a", `${keys} numberOfEvents=${count}`, userString);
    const copy = copiedByHepMC3(tree);
    expect(copy.match(/^E /gm)).toHaveLength(count);
    expect(copy).toContain("long text");
    expect(copy === copiedByHepMC3(text)).toBe(true);
  });

  it("reads a file without events", () => {
    expect(copiedByHepMC3(run(workspace(), "a", "Q2min=1 numberOfEvents=0").tree)).toBe("");
  });

  it("reads the tree that the runcard's rootfile names", () => {
    const space = workspace();
    space.write("card.txt", "A = 197\nQ2min = 1\nnumberOfEvents = 10\nrootfile = sample.hepmc3.tree.root\n");
    succeeded(space.sartre("run card.txt"));
    expect(eventsSeenByHepMC3(space.path("sample.hepmc3.tree.root"))).toHaveLength(10);
  });

  it("finds the events of one run in its shards, joined by sartre merge or by hadd", () => {
    const space = workspace();
    const whole = run(space, "whole", `${EPIC} numberOfEvents=2400`);
    const shards = [0, 1200].map(
      (first) => run(space, first, `${EPIC} numberOfEvents=1200 --first-event ${first}`).tree,
    );
    succeeded(space.sartre(["merge", ...shards.toReversed(), "-o", "merged.hepmc3.tree.root"]));
    expect(copiedByHepMC3(space.path("merged.hepmc3.tree.root")) === copiedByHepMC3(whole.text)).toBe(true);
    expect(hadd(space.path("hadd.root"), ...shards)).not.toMatch(/error/i);
    expect(eventsSeenByHepMC3(space.path("hadd.root"))).toEqual(eventsSeenByHepMC3(whole.text));
  });

  it("finds them in the shards of a batch", () => {
    const space = workspace();
    const keys = `${EPIC} numberOfEvents=300`;
    succeeded(space.sartre(`batch ${keys} seed=5 --jobs 2 --format hepmc3.tree.root --dry-run`));
    succeeded(space.shell("set -e; for task in 0 1; do SLURM_ARRAY_TASK_ID=$task bash shards/job.sh; done"));
    succeeded(space.shell("sartre merge shards/shard-*.hepmc3.tree.root -o all.hepmc3.tree.root"));
    const events = eventsSeenByHepMC3(space.path("all.hepmc3.tree.root"));
    expect(events).toHaveLength(300);
    expect(events).toEqual(eventsSeenByHepMC3(run(space, "whole", keys).text));
  });

  it("finds runs of different seeds merged as their texts are, and numbered anew", () => {
    const space = workspace();
    const runs = [8, 3].map((seed) => run(space, seed, `${EPIC} numberOfEvents=1100 seed=${seed}`));
    succeeded(space.sartre(["merge", ...runs.map(({ tree }) => tree), "-o", "all.hepmc3.tree.root"]));
    succeeded(space.sartre(["merge", ...runs.map(({ text }) => text), "-o", "all.hepmc3"]));
    const merged = space.path("all.hepmc3.tree.root");
    expect(copiedByHepMC3(merged) === copiedByHepMC3(space.path("all.hepmc3"))).toBe(true);
    const events = eventsSeenByHepMC3(merged);
    const unnumbered = (texts) => texts.map((event) => event.replace(/^E \d+/, "")).sort();
    expect(events.map((event) => Number(event.split(" ")[1]))).toEqual([...Array(2200).keys()]);
    expect(unnumbered(events)).toEqual(unnumbered(runs.flatMap(({ text }) => eventsSeenByHepMC3(text))));
    expect(refusal(space.sartre(["merge", merged, runs[0].tree, "-o", "twice.hepmc3.tree.root"]))).toMatch(
      /overlap|twice|both/,
    );
  });
});

it("is the same on one thread and on two", () => {
  const space = workspace();
  for (const threads of [1, 2])
    succeeded(
      space.sartre(`run ${EPIC} seed=5 numberOfEvents=100000 --threads ${threads} -o ${threads}.hepmc3.tree.root`),
    );
  expect(space.bytes("1.hepmc3.tree.root").equals(space.bytes("2.hepmc3.tree.root"))).toBe(true);
});

it("gives uproot the exact numbers of the text", () => {
  const space = workspace();
  const { tree } = run(space, "a", `${EPIC} numberOfEvents=1100`);
  const seen = pythonJson(
    `
import json, sys, uproot
tree = uproot.open(sys.argv[1])["hepmc3_tree"]
def rows(*names): return zip(*(tree[name].array().tolist() for name in names))
vector = lambda name: [f"{name}.m_v{i}" for i in (1, 2, 3, 4)]
columns = ["particles.pid", *vector("particles.momentum"), "particles.mass", "particles.status"]
print(json.dumps({
    "particles": [particle for event in rows(*columns) for particle in zip(*event)],
    "positions": list(rows(*vector("event_pos"))),
    "lastNames": tree["GenRunInfo/attribute_name"].array().tolist()[-1],
}))`,
    tree,
  );
  const numbers = (pattern) =>
    Array.from(space.text("a.hepmc3").matchAll(pattern), ([, row]) => row.split(" ").map(Number));
  expect(seen.particles).toEqual(numbers(/^P \S+ \S+ (.*)/gm));
  expect(seen.positions).toEqual(numbers(/^E .* @ (.*)/gm));
  expect(seen.lastNames).toEqual(expect.arrayContaining(["seed", "sartre_run", "ab_afterburner_is_used"]));
});

it("has the branches, leaves and classes of a file from ePIC's own converter", () => {
  const [ours, theirs] = pythonJson(
    `
import json, sys, uproot
def fields(part, names): return [str(part.member(name, none_if_missing=True)) for name in names.split()]
def branch(part):
    return [fields(part, "fName fTitle fOffset fSplitLevel fClassName fParentName fClonesName fCheckSum fClassVersion"),
        fields(part, "fID fType fStreamerType"), part.member("fEntryOffsetLen") > 0,
        [fields(leaf, "fName fTitle fLen fLenType fIsRange fIsUnsigned fID fType") for leaf in part.member("fLeaves")],
        [branch(child) for child in part.branches]]
def streamer(info):
    return [fields(info, "fCheckSum fClassVersion"),
        [[element.classname, fields(element, "fName fTypeName fType fSize fSTLtype fCtype")] for element in info.elements]]
def describe(file):
    classes = {name: streamer(versions[1]) for name, versions in file.file.streamers.items() if name.startswith("HepMC3::")}
    return {"branches": [branch(part) for part in file["hepmc3_tree"].branches], "classes": classes}
print(json.dumps([describe(uproot.open(path)) for path in sys.argv[1:]]))`,
    run(workspace(), "a", "Q2min=1 numberOfEvents=20").tree,
    join(import.meta.dirname, "converted-by-epic.hepmc3.tree.root"),
  );
  expect(Object.keys(theirs.classes)).toHaveLength(5);
  expect(ours).toEqual(theirs);
});
