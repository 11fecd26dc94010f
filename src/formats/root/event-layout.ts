import { SartreError } from "../../errors.js";
import { type FileInfo, MAX_EVENT_NUMBER } from "../event-format.js";
import type { BranchLayout, TreeLayout } from "./tree-layout.js";

export const TREE_NAME = "tree";
export const EVENT_BRANCH = "event";

/** The leaves of the branch `event`: first the doubles, then the 32-bit integers. */
export const DOUBLE_LEAVES = Object.freeze(["t", "Q2", "x", "s", "y", "W", "xpom"] as const);
export const INTEGER_LEAVES = Object.freeze(["iEvent", "pol", "dmode"] as const);

export const VECTOR_BRANCHES = Object.freeze([
  "eIn",
  "pIn",
  "vm",
  "eOut",
  "pOut",
  "gamma",
  "vmDaughter1",
  "vmDaughter2",
] as const);
export const BREAKUP_BRANCHES = Object.freeze(["protons", "neutrons", "nuclearRemnants", "photons"] as const);

export function eventBranchLayout(): BranchLayout {
  return {
    name: EVENT_BRANCH,
    leaves: [
      ...DOUBLE_LEAVES.map((name) => ({ name, type: "D" as const })),
      ...INTEGER_LEAVES.map((name) => ({ name, type: "I" as const })),
    ],
  };
}

/** Refuses a run that the tree cannot hold, before any event is made. */
export function eventTreeLayout({ settings, firstEvent, eventCount }: FileInfo): TreeLayout {
  const lastEvent = firstEvent + eventCount - 1;
  if (eventCount > 0 && lastEvent > MAX_EVENT_NUMBER) {
    throw new SartreError(
      `A ROOT file cannot hold event ${lastEvent}: its iEvent has 32 bits and ends at ${MAX_EVENT_NUMBER}. ` +
        "Split the production into runs with different seeds.",
    );
  }
  const arrays = settings.enableNuclearBreakup ? BREAKUP_BRANCHES : [];
  return {
    name: TREE_NAME,
    title: "sartre",
    branches: [
      eventBranchLayout(),
      ...VECTOR_BRANCHES.map((name) => ({ name, className: "TLorentzVector" })),
      ...arrays.map((name) => ({ name, className: "TClonesArray" })),
    ],
  };
}
