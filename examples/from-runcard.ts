// Sets Sartre up from a runcard: npx tsx examples/from-runcard.ts [RUNCARD]
import { Sartre } from "sartre";

const sartre = new Sartre();
if (!sartre.init(process.argv[2] ?? "examples/eAu-phi.txt")) throw sartre.error;

sartre.listStatus();
