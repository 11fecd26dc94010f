// Generates events and lists the first four: npx tsx examples/event-loop.ts [RUNCARD]
import { Sartre } from "sartre";

const sartre = new Sartre();
if (!sartre.init(process.argv[2] ?? "examples/eAu-phi.txt")) throw sartre.error;

const maxEvents = sartre.runSettings().numberOfEvents();
let coherent = 0;
for (let iEvent = 0; iEvent < maxEvents; iEvent++) {
  const event = sartre.generateEvent();
  if (iEvent < 4) event.list();
  if (event.diffractiveMode === "coherent") coherent++;
}
console.log(`${coherent} of ${maxEvents} events are coherent.`);
