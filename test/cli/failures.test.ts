import { lstatSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { refusal, succeeded, workspace } from "../support/command.js";

const LONG_RUN = "run seed=1 numberOfEvents=2e7 timesToShow=2e4";

/** A folder with an earlier output, and a check that it is still as it was. */
function withEarlierFile() {
  const space = workspace();
  space.write("a.hepmc3", "earlier");
  const expectUntouched = (...others) => {
    expect(space.files().filter((name) => name !== "cache")).toEqual(["a.hepmc3", ...others]);
    expect(space.text("a.hepmc3")).toBe("earlier");
  };
  return { ...space, expectUntouched };
}

it.each([
  ["SIGINT", 130, `${LONG_RUN} --threads 1`, /Events: /],
  ["SIGTERM", 143, `${LONG_RUN} --threads 2`, /Events: 30000 /],
  ["SIGINT", 130, "run A=16 numberOfConfigurations=4000 --threads 1", /Target kernel/],
  ["SIGTERM", 143, "run A=16 numberOfConfigurations=4000 --threads 2", /Target kernel/],
])("%s gives status %i for `%s`, and leaves nothing", async (signal, expected, args, cue) => {
  const { interrupt, expectUntouched, path } = withEarlierFile();
  const { status, stderr } = await interrupt(`${args} -o a.hepmc3 -o b.root`, cue, signal, {
    SARTRE_CACHE: path("cache"),
  });
  expect(stderr).toContain(`Interrupted by ${signal}`);
  expect(stderr).not.toContain("(100%)");
  expect(status).toBe(expected);
  expectUntouched();
});

it("keeps no output when one of them runs out of room", () => {
  const { shell, expectUntouched } = withEarlierFile();
  const result = shell("ulimit -f 700; sartre run numberOfEvents=1000 -o b.hepmc3.gz -o a.hepmc3");
  expect(refusal(result)).toMatch(/cannot write a\.hepmc3: the file is larger/);
  expectUntouched();
});

it.skipIf(process.platform !== "linux")("reports a full disk", () => {
  const { shell, expectUntouched } = withEarlierFile();
  const result = shell("ln -s /dev/full full.out; sartre run -o a.hepmc3 -o full.out");
  expect(refusal(result)).toMatch(/cannot write full\.out: no space left/);
  expect(refusal(shell("sartre xsec --json > full.out"))).toMatch(/standard output/);
  expectUntouched("full.out");
});

it.each([
  ["process.exit(0)", /worker thread died: it ended with status 0/],
  ['throw new Error("out of luck")', /worker thread died: out of luck/],
])("reports a worker that dies by %s", (death, message) => {
  const { sartre, write, expectUntouched } = withEarlierFile();
  write(
    "kill.cjs",
    `const { parentPort } = require("node:worker_threads");
    const post = parentPort?.postMessage.bind(parentPort);
    if (post) parentPort.postMessage = (message) => { if (message.parts) { ${death}; } post(message); };`,
  );
  const result = sartre(`${LONG_RUN} timesToShow=0 --threads 2 -o a.hepmc3`, { NODE_OPTIONS: "--require ./kill.cjs" });
  expect(refusal(result)).toMatch(message);
  expectUntouched("kill.cjs");
});

describe("pipes", () => {
  it("ends quietly when the log's reader has gone, but finishes a file first", () => {
    const { shell, files } = workspace();
    const unread = shell(`sartre ${LONG_RUN} numberOfEvents=1e12 | true; exit "$((PIPESTATUS[0]))"`);
    expect(unread.status).toBe(141);
    expect(unread.stderr).not.toMatch(/error|EPIPE/i);
    succeeded(shell("set -o pipefail; sartre run -o a.out 2>&1 | true"));
    expect(files()).toEqual(["a.out"]);
  });

  it("streams into a named pipe, and leaves it in place", () => {
    const { shell, bytes, path } = workspace();
    succeeded(
      shell("mkfifo p.hepmc3; cat p.hepmc3 > copy & sartre run numberOfEvents=3000 -o p.hepmc3 -o a.hepmc3 && wait"),
    );
    expect(bytes("copy").equals(bytes("a.hepmc3"))).toBe(true);
    expect(lstatSync(path("p.hepmc3")).isFIFO()).toBe(true);
  });

  it("ends quietly when the reader of its only output has gone, and says so when others are lost", () => {
    const { shell, files } = workspace();
    const alone = shell(`mkfifo p.hepmc3; head -1 p.hepmc3 & sartre ${LONG_RUN} -o p.hepmc3`);
    expect(alone.status).toBe(141);
    expect(alone.stderr).not.toMatch(/error|EPIPE/i);
    expect(refusal(shell(`head -1 p.hepmc3 & sartre ${LONG_RUN} -o p.hepmc3 -o a.out`))).toMatch(/other outputs/);
    expect(files()).toEqual(["p.hepmc3"]);
  });

  it("can be interrupted while it waits for a reader", async () => {
    const { shell, interrupt } = workspace();
    shell("mkfifo p.hepmc3");
    expect((await interrupt(`${LONG_RUN} -o p.hepmc3`, /named pipe/, "SIGINT")).status).toBe(130);
  });
});
