// Each folder holds files that a released version wrote. They must open in every later one, so never write them again.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { readEventBranch } from "../../src/formats/root/event-reader.js";
import { CrossSection, Sartre } from "../../src/index.js";
import { withFileSource } from "../../src/node/file-source.js";
import { nodeZlib } from "../../src/node/zlib.js";
import { succeeded, workspace } from "../support/command.js";
import { expectRelative } from "../support/physics.js";

describe.each(readdirSync(import.meta.dirname).filter((name) => /^\d/.test(name)))(
  "what version %s wrote",
  (version) => {
    const stored = (name) => join(import.meta.dirname, version, name);

    test.each([
      [
        "hepmc3.gz",
        (folder, name) =>
          gunzipSync(folder.bytes(name))
            .toString()
            .match(/(?<=^E )\d+/gm)
            .map(Number),
      ],
      [
        "out",
        (folder, name) =>
          folder
            .text(name)
            .match(/(?<=^0 )\d+/gm)
            .map(Number),
      ],
      [
        "root",
        (folder, name) => withFileSource(folder.path(name), (source) => readEventBranch(source, nodeZlib).iEvent),
      ],
    ])("as .%s shards can be merged", (extension, eventNumbers) => {
      const folder = workspace();
      succeeded(
        folder.sartre(["merge", ...[0, 1].map((n) => stored(`shard-${n}.${extension}`)), "-o", `all.${extension}`]),
      );
      expect(eventNumbers(folder, `all.${extension}`)).toEqual([0, 1, 2, 3]);
    });

    test("as a table gives the amplitude", () => {
      const { stdout } = succeeded(
        workspace().sartre(["table", "query", stored("table.root"), "--xpom", "1e-3", "--t", "-0.1"]),
      );
      const W = Math.sqrt((3.0969 ** 2 + 0.1) / 1e-3 + 0.93827 ** 2);
      const { meanA } = new CrossSection({}).at({ Q2: 0, W, t: -0.1, polarization: "transverse" });
      expectRelative(Number(stdout.match(/[\d.e-]+(?= fm)/)[0]), meanA, 1e-3);
    });

    test("as a runcard reads back", () => {
      const settings = new Sartre().runSettings();
      settings.readSettingsFromFile(stored("runcard.txt"));
      expect(settings.values()).toMatchObject({ A: 16, Q2min: 1, seed: 1, userString: 'a "b" # c' });
    });
  },
);
