import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { eventFile, eventsOf, infoOf, scratchFolder } from "../formats/root/support.js";
import { succeeded, workspace } from "../support/command.js";
import { projectRoot } from "../support/shared.js";
import { pythonJson } from "./python.js";
import { eventsSeenByMacro, pyRoot } from "./root.js";

const scratch = scratchFolder();
const path = scratch("events.root");
const info = infoOf(250, { breakup: true });
const energies = eventsOf(info).map(({ particles }) =>
  particles.filter(({ pdgId }) => pdgId === 2112).map(({ p }) => p.E),
);

beforeAll(() => writeFileSync(path, eventFile(info)));

describe("the breakup arrays", () => {
  it("are booked as ROOT's own Branch() books them", () => {
    const [ours, roots] = pyRoot(
      `
ROOT.gErrorIgnoreLevel = ROOT.kError # ROOT warns that TLorentzVector has a streamer of its own
ROOT.gInterpreter.Declare("""void book(const char *path) {
  TFile file(path, "RECREATE");
  TTree tree("tree", "");
  TClonesArray array("TLorentzVector");
  tree.Branch("neutrons", &array);
  for (int i = 0; i < 3; i++) new (array[i]) TLorentzVector();
  tree.Fill();
  tree.Write();
}""")
ROOT.book(sys.argv[2])
import uproot
def fields(part, names): return [str(part.member(name)) for name in names.split()]
def describe(branch):
    [leaf] = branch.member("fLeaves")
    return [branch.classname, branch.member("@fBits") & 0xffffff, leaf.classname, leaf.member("fLeafCount") is None,
        fields(branch, "fName fTitle fOffset fSplitLevel fClassName fParentName fClonesName fCheckSum fClassVersion"),
        fields(branch, "fID fType fStreamerType fMaximum"),
        fields(leaf, "fName fTitle fLen fLenType fOffset fIsRange fIsUnsigned fID fType"),
        [describe(child) for child in branch.branches]]
print(json.dumps([describe(uproot.open(path)["tree/neutrons"]) for path in sys.argv[1:]]))`,
      path,
      scratch("booked.root"),
    );
    expect(ours.at(-1)).toHaveLength(4);
    expect(ours).toEqual(roots);
  });

  it("give their lengths and members to TTree::Draw, also between calls of GetEntry", () => {
    const seen = pyRoot(
      `
file = ROOT.TFile(sys.argv[1])
tree = file["tree"]
def draw(expression):
    count = tree.Draw(expression, "", "goff")
    return [tree.GetV1()[i] for i in range(count)]
array = ROOT.TClonesArray("TLorentzVector")
def read(n):
    tree.GetEntry(n)
    return [vector.E() for vector in array]
lengths = draw("Length$(neutrons)")
tree.SetBranchAddress("neutrons", array)
print(json.dumps([lengths, read(7), draw("neutrons.fE"), read(17), draw("neutrons.E()"), draw("@neutrons.size()")]))`,
      path,
    );
    const lengths = energies.map(({ length }) => length);
    expect(seen).toEqual([lengths, energies[7], energies.flat(), energies[17], energies.flat(), lengths]);
  });

  it("are read by TTreeReaderArray", () => {
    const seen = pyRoot(
      `
file = ROOT.TFile(sys.argv[1])
reader = ROOT.TTreeReader("tree", file)
vectors = ROOT.TTreeReaderArray["TLorentzVector"](reader, "neutrons")
energies = ROOT.TTreeReaderArray["double"](reader, "neutrons.fE")
rows = []
while reader.Next():
    rows.append([[vectors.At(i).E() for i in range(vectors.GetSize())], [energies.At(i) for i in range(energies.GetSize())]])
print(json.dumps(rows))`,
      path,
    );
    expect(seen).toEqual(energies.map((row) => [row, row]));
  });

  it("are found by MakeSelector, whose class then runs", () => {
    const total = pyRoot(
      `
import os
os.chdir(os.path.dirname(sys.argv[1]))
ROOT.gErrorIgnoreLevel = ROOT.kWarning
file = ROOT.TFile(sys.argv[1])
file["tree"].MakeSelector("Counter")
source = open("Counter.C").read().replace("fReader.SetLocalEntry(entry);", "fReader.SetLocalEntry(entry); for (auto E : neutrons_fE) total += E;")
open("Counter.C", "w").write("double total = 0;\\n" + source)
file["tree"].Process("Counter.C")
print(ROOT.total)`,
      path,
    );
    expect(readFileSync(scratch("Counter.h"), "utf8")).toMatch(/TTreeReaderArray<Double_t> neutrons_fE/);
    expect(total).toBe(energies.flat().reduce((sum, E) => sum + E));
  });

  it("give neutrons.fE to uproot", () => {
    const code = `import sys, uproot; print(uproot.open(sys.argv[1])["tree"]["neutrons.fE"].array().tolist())`;
    expect(pythonJson(code, path)).toEqual(energies);
  });

  it("stay whole when files of 1.0.0, which has them unsplit, are merged", () => {
    const space = workspace();
    const shards = [0, 1].map((n) => join(projectRoot, "test", "released", "1.0.0", `shard-${n}.root`));
    succeeded(space.sartre(["merge", ...shards, "-o", "all.root"]));
    const rows = eventsSeenByMacro(space.path("all.root"));
    expect(rows.flatMap((row) => row.nuclearRemnants).length).toBeGreaterThan(0);
    expect(rows).toEqual(shards.flatMap(eventsSeenByMacro));
  });
});
