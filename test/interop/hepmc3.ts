import { expect } from "vitest";
import { runInstalled } from "./python.js";

function read(task, path) {
  const { stdout, stderr } = runInstalled("read-hepmc3", [task, path]);
  expect(stderr).toBe("");
  return stdout;
}

/** What HepMC3's WriterAscii makes of a file that ReaderAscii or ReaderRootTree has read. */
export const copiedByHepMC3 = (path) => read("copy", path);

/** The same without the head, one text for each event. */
export const eventsSeenByHepMC3 = (path) =>
  copiedByHepMC3(path)
    .replace(/^HepMC::Asciiv3-END.*/ms, "")
    .split(/^(?=E )/m)
    .slice(1);

/** The counts and balances of read-hepmc3.cc. */
export const surveyedByHepMC3 = (path) => JSON.parse(read("survey", path));
