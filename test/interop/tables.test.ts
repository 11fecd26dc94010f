import { expect, test } from "vitest";
import { CrossSection } from "../../src/index.js";
import { succeeded, workspace } from "../support/command.js";
import { pythonJson } from "./python.js";
import { pyRoot } from "./root.js";

// Each prints the class, the title, and the centre and the content of the last bin.
const WITH_ROOT = `
file = ROOT.TFile.Open(sys.argv[1])
h = file.Get("table")
axes = [h.GetXaxis(), h.GetYaxis(), h.GetZaxis()][:h.GetDimension()]
last = [axis.GetNbins() for axis in axes]
print(json.dumps([h.ClassName(), h.GetTitle(), [a.GetBinCenter(n) for a, n in zip(axes, last)], h.GetBinContent(*last)]))`;
const WITH_UPROOT = `
import json, sys, uproot
h = uproot.open(sys.argv[1])["table"]
print(json.dumps([h.classname, h.title, [axis.centers()[-1] for axis in h.axes], float(h.values().flat[-1])]))`;

const bits = (...positions) => positions.reduce((sum, bit) => sum + (1n << BigInt(bit)), 0n);
const PROTON_JPSI = (1n << 8n) + (443n << 16n);

const CASES = [
  {
    keys: "Q2min=1 Q2max=4 Wmin=20 Wmax=80 Q2bins=3 W2bins=4",
    className: "TH3F",
    id: PROTON_JPSI + bits(1, 3, 4, 32),
    centre: [Math.log(4), Math.log(6400), 0.5],
    point: { Q2: 4, W: 80 },
  },
  {
    keys: "UPC=true xmin=1e-5 xmax=1e-2 xbins=4",
    className: "TH2F",
    id: PROTON_JPSI + bits(1, 32, 46, 47),
    centre: [Math.log(1e-2), 0.5],
    point: { Q2: 0, W: Math.sqrt((3.0969 ** 2 + 0.5) / 1e-2 + 0.93827 ** 2) },
  },
];

test.each(CASES)("ROOT and uproot read a generated $className", ({ keys, className, id, centre, point }) => {
  const { sartre, path } = workspace();
  succeeded(sartre(`table generate ${keys} tmin=-0.5 tbins=6 rootfile=p`));
  const { meanA } = new CrossSection({}).at({ ...point, t: -0.5, polarization: "transverse" });
  const file = path("tables/1/bSat/443/p_T.root");
  for (const seen of [pyRoot(WITH_ROOT, file), pythonJson(WITH_UPROOT, file)]) {
    expect(seen).toEqual([
      className,
      String(id),
      centre.map((value) => expect.closeTo(value, 10)),
      expect.closeTo(Math.log(meanA), 3),
    ]);
  }
});

test("ROOT and uproot read a table's record of its origin", () => {
  const { sartre, path } = workspace();
  succeeded(sartre(`table generate ${CASES[1].keys} tbins=6 hasSubstructure=true hotSpots=4 rootfile=p`));
  const file = path("tables/1/bSat/443/p_VarT.root");
  const withRoot = 'file = ROOT.TFile.Open(sys.argv[1])\nprint(file.Get("origin").GetString().Data())';
  const withUproot = 'import sys, uproot\nprint(str(uproot.open(sys.argv[1])["origin"]))';
  for (const seen of [pyRoot(withRoot, file), pythonJson(withUproot, file)])
    expect(seen.nucleon).toMatchObject({ hasSubstructure: true, hotSpots: 4, hotSpotSize: 0.7 });
});
