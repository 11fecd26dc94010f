import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { GOLD_PHI } from "./case.js";
import { timeProcess } from "./measure.js";

const EVENTS = 200_000;

/** The benchmark's case in the input keys of eSTARlight, with its usual binning. */
function inputCard(events: number): string {
  const keys = {
    baseFileName: "slight",
    TARGET_BEAM_Z: 79,
    TARGET_BEAM_A: GOLD_PHI.A,
    ELECTRON_BEAM_GAMMA: Math.round(GOLD_PHI.eBeamEnergy / 0.000511),
    TARGET_BEAM_GAMMA: (GOLD_PHI.hBeamEnergy / 0.9311).toFixed(1),
    W_MAX: -1,
    W_MIN: -1,
    W_N_BINS: 50,
    W_GP_MAX: -1,
    W_GP_MIN: -1,
    EGA_N_BINS: 400,
    CUT_PT: 0,
    PT_MIN: 1,
    PT_MAX: 3,
    PROD_MODE: 12,
    N_EVENTS: events,
    PROD_PID: GOLD_PHI.vectorMesonId,
    RND_SEED: GOLD_PHI.seed,
    BREAKUP_MODE: 5,
    OUTPUT_FORMAT: 2,
    MIN_GAMMA_Q2: GOLD_PHI.Q2min,
    MAX_GAMMA_Q2: GOLD_PHI.Q2max,
    QUANTUM_GLAUBER: 1,
    SELECT_IMPULSE_VM: 0,
  };
  return Object.entries(keys)
    .map(([key, value]) => `${key} = ${value}\n`)
    .join("");
}

export interface PeerTiming {
  readonly firstEventSeconds: number;
  readonly eventsPerSecond: number;
}

/** Times an e_starlight binary that was built with HepMC3. */
export function timePeer(binary: string, parentFolder: string): PeerTiming {
  const folder = join(parentFolder, "peer");
  mkdirSync(folder);
  const [one, many] = [1, EVENTS].map((events) => {
    writeFileSync(join(folder, "slight.in"), inputCard(events));
    const { seconds } = timeProcess(binary, [], folder);
    // Not read in here: on Linux the peak memory of every later child would start at this process's size.
    const written = Number(timeProcess("awk", ["/^E / { n++ } END { print n + 0 }", "slight.hepmc"], folder).stdout);
    if (written !== events) throw new Error(`${binary} wrote ${written} HepMC3 events, not ${events}.`);
    return seconds;
  });
  return { firstEventSeconds: one, eventsPerSecond: (EVENTS - 1) / (many - one) };
}
