import { arrayComment, BATCH_FILES, type BatchPlan, shardDigits } from "./plan.js";
import { shellCommand, shellWord } from "./shell.js";

export interface JobEnvironment {
  /** The words that start `sartre`. */
  readonly command: readonly string[];
  readonly variables: Readonly<Record<string, string>>;
}

export function jobScript(plan: BatchPlan, { command, variables }: JobEnvironment): string {
  const { events, jobs } = plan;
  const exports = Object.entries(variables).map(([name, value]) => `export ${name}=${shellWord(value)}`);
  const outputs = plan.extensions.map((extension) => `-o "$name".${shellWord(extension)}`);
  return `#!/usr/bin/env bash
#SBATCH --job-name=sartre
#SBATCH --array=0-${jobs - 1}
#SBATCH --comment=${arrayComment(plan, 0)}
# Generates one shard: the array index plus the argument, if there is one.
set -euo pipefail

events=${events}
jobs=${jobs}
shard=$((\${SLURM_ARRAY_TASK_ID:?submit this script with sbatch} + \${1:-0}))
if ((shard >= jobs)); then
  echo "There is no shard $shard: this batch has $jobs." >&2
  exit 2
fi

# The first shards take one more event each, until the remainder is used up.
remainder=$((events % jobs))
count=$((events / jobs + (shard < remainder)))
first=$((shard * (events / jobs) + (shard < remainder ? shard : remainder)))
printf -v name 'shard-%0${shardDigits(plan)}d' "$shard"

${exports.join("\n")}
cd ${shellWord(plan.folder)}
echo "$name: $count events from event $first"
exec ${shellCommand(command)} run ${BATCH_FILES.runcard} numberOfEvents="$count" \\
  --first-event "$first" --threads "\${SLURM_CPUS_PER_TASK:-1}" ${outputs.join(" ")}
`;
}
