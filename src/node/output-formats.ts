import { gzipSync } from "node:zlib";
import { SartreError } from "../errors.js";
import { eicSmearLayout } from "../formats/eic-smear.js";
import type { EventFormat } from "../formats/event-format.js";
import { hepmc3Layout } from "../formats/hepmc3.js";
import { type TextLayout, textEventFormat } from "../formats/text/text-format.js";

/** Most of the text is random digits, where higher levels cost much time and save little. */
export const gzipMember = (bytes: Uint8Array): Uint8Array => gzipSync(bytes, { level: 1, chunkSize: 2 ** 18 });

/** Whatever takes events in blocks, under a name that can be sent to a worker. Each is loaded only when used. */
const FORMATS = Object.freeze({
  HepMC3: async (): Promise<EventFormat> => textEventFormat(hepmc3Layout),
  "gzipped HepMC3": async (): Promise<EventFormat> => textEventFormat(hepmc3Layout, gzipMember),
  "eic-smear": async (): Promise<EventFormat> => textEventFormat(eicSmearLayout),
  ROOT: async (): Promise<EventFormat> =>
    (await import("../formats/root/event-format.js")).rootEventFormat((await import("./zlib.js")).nodeZlib),
  "HepMC3 tree": async (): Promise<EventFormat> =>
    (await import("../formats/root/hepmc3-format.js")).hepmc3TreeFormat((await import("./zlib.js")).nodeZlib),
  histograms: async (): Promise<Pick<EventFormat, "createEncoder">> => ({
    createEncoder: (await import("../report/histograms.js")).createHistogramEncoder,
  }),
});

export type FormatName = keyof typeof FORMATS;

export function loadFormat<Name extends FormatName>(name: Name): ReturnType<(typeof FORMATS)[Name]> {
  return FORMATS[name]() as ReturnType<(typeof FORMATS)[Name]>;
}

/** A kind of event file. */
export interface FileType {
  readonly format: Exclude<FormatName, "histograms">;
  readonly extensions: readonly string[];
  /** Absent for ROOT, which is binary and cannot go into a pipe. */
  readonly layout?: TextLayout;
  readonly isGzipped?: boolean;
}

const FILE_TYPES: readonly FileType[] = [
  { format: "HepMC3", extensions: [".hepmc3", ".hepmc"], layout: hepmc3Layout },
  { format: "gzipped HepMC3", extensions: [".hepmc3.gz", ".hepmc.gz"], layout: hepmc3Layout, isGzipped: true },
  { format: "eic-smear", extensions: [".out", ".txt"], layout: eicSmearLayout },
  { format: "HepMC3 tree", extensions: [".hepmc3.tree.root"] },
  { format: "ROOT", extensions: [".root"] },
];

export function fileTypeOf(path: string): FileType {
  const type = FILE_TYPES.find(({ extensions }) => extensions.some((end) => path.toLowerCase().endsWith(end)));
  if (type) return type;
  const known = FILE_TYPES.flatMap(({ extensions }) => extensions).join(", ");
  throw new SartreError(`cannot tell the format of "${path}": the name of an event file ends in one of ${known}`);
}
