import { Moments } from "../../../src/amplitudes/source.js";
import { Table } from "../../../src/amplitudes/tables/table.js";
import { encodeTableId } from "../../../src/amplitudes/tables/table-id.js";
import { selectTables } from "../../../src/amplitudes/tables/table-set.js";
import { TableSource } from "../../../src/amplitudes/tables/table-source.js";
import { Kinematics } from "../../../src/physics/kinematics.js";
import { MESONS } from "../../../src/physics/particles.js";
import { defaultValues } from "../../../src/settings/declaration.js";

export const LN_FLT_MIN = Math.log(2 ** -126);

/** Axes are [first centre, last centre, bins], and logarithmic where `logVariables` says so. */
export const AXES = { Q2: [1, 16, 5], W2: [400, 3600, 9], xpom: [1e-5, 1e-2, 4], absT: [0, 0.4, 5] };

/** A table of `content(Q2, W2, |t|)`, or for UPC `content(xpom, |t|)`. The other options go into its id. */
export function table(content, { axes = {}, ...fields } = {}) {
  const id = {
    kind: "mean",
    polarization: "transverse",
    A: 197,
    mesonId: 443,
    model: "bSat",
    parameterSet: "KMW",
    isUpc: false,
    priority: 0,
    isLogContent: !fields.kind?.startsWith("lambda"),
    logVariables: [fields.isUpc ? "xpom" : "Q2"],
    ...fields,
  };
  const lines = (id.isUpc ? ["xpom", "absT"] : ["Q2", "W2", "absT"]).map((variable) => {
    const [first, last, bins] = axes[variable] ?? AXES[variable];
    const [to, from] = id.logVariables.includes(variable) ? [Math.log, Math.exp] : [Number, Number];
    const width = (to(last) - to(first)) / (bins - 1);
    const centres = Array.from({ length: bins }, (_, bin) => from(to(first) + bin * width));
    return { centres, axis: { bins, low: to(first) - width / 2, high: to(last) + width / 2 } };
  });
  const points = lines.reduce(
    (inner, { centres }) => centres.flatMap((c) => inner.map((point) => [...point, c])),
    [[]],
  );
  const contents = Float32Array.from(points, (point) => {
    const value = typeof content === "function" ? content(...point) : content;
    return id.isLogContent ? Math.max(Math.log(value), LN_FLT_MIN) : value;
  });
  const histogram = { name: "table", title: encodeTableId(id), axes: lines.map(({ axis }) => axis), contents };
  return { path: `${id.kind}-${id.polarization}.root`, histogram };
}

export const bothPolarizations = (content, options = {}) =>
  ["transverse", "longitudinal"].map((polarization) => table(content, { ...options, polarization }));

/** A complete set for gold, with ⟨A⟩ = 2 and ⟨|A|²⟩ = 5. */
export const goldSet = (options = {}) => [
  ...bothPolarizations(2, options),
  ...bothPolarizations(5, { ...options, kind: "meanSquare" }),
];

export function valueAt(stored, ...point) {
  const opened = new Table(stored);
  opened.interpolate(Float64Array.from(point));
  return opened.value;
}

export function listener() {
  const said = { printed: [], notices: [], warnings: [] };
  const logger = {
    print: (text) => said.printed.push(text),
    notice: (text) => said.notices.push(text),
    warning: (text) => said.warnings.push(text),
  };
  return { logger, ...said };
}

export const CORRECTED = { correctForRealAmplitude: true, correctSkewedness: true };

/** What a run on gold, without corrections unless `keys` say otherwise, makes of the tables. */
export function open(tables, keys = {}) {
  const values = { ...defaultValues(), A: 197, correctForRealAmplitude: false, correctSkewedness: false, ...keys };
  const { logger, notices, warnings } = listener();
  const set = selectTables(tables, values, logger);
  const source = set && new TableSource(structuredClone(set), values, logger);
  const at = ({ Q2 = 3, W2 = 1000, t = -0.15, xpom = Kinematics.xpomeron(t, Q2, W2, MESONS[443].mass) } = {}) => {
    const [T, L] = [new Moments(), new Moments()];
    source.evaluate({ Q2, W2, t, xpom }, T, L);
    return { T, L };
  };
  const rangeNotice = notices.find((text) => /^The tables for .* cover /.test(text));
  return { source, at, rangeNotice, notices: notices.filter((text) => text !== rangeNotice), warnings };
}
