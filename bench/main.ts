// npm run bench [-- [PATH_OF_E_STARLIGHT] [SECTION…]]
import { existsSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { report } from "./measure.js";
import { timePeer } from "./peer.js";
import { PEER_SECTIONS, SECTIONS } from "./sections.js";
import { Workbench } from "./workbench.js";

const words = process.argv.slice(2);
const names = words.filter((word) => Object.hasOwn(SECTIONS, word));
const paths = words.filter((word) => !names.includes(word)).map((path) => resolve(process.env.INIT_CWD ?? ".", path));
if (paths.length > 1 || !paths.every((path) => existsSync(path))) {
  console.error(`Give at most one path, of an e_starlight that exists, and any of: ${Object.keys(SECTIONS).join(" ")}`);
  process.exit(2);
}
const chosen = Object.entries(SECTIONS).filter(([name]) => names.length === 0 || names.includes(name));

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}. One thread, unless said.`);
const bench = new Workbench();
try {
  if (paths.length > 0 && chosen.some(([name]) => PEER_SECTIONS.includes(name))) {
    console.log("\npeer");
    bench.peer = timePeer(paths[0], bench.folder);
    report("First event", bench.peer.firstEventSeconds, "s");
    report("HepMC3 text", bench.peer.eventsPerSecond, "events/s");
  }
  for (const [name, section] of chosen) {
    console.log(`\n${name}`);
    section(bench);
  }
} finally {
  bench.remove(".");
}
console.log(`\nThe benchmark took ${Math.round(process.uptime())} s.`);
