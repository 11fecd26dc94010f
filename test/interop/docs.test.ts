import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { projectRoot } from "../support/shared.js";
import { Consumer } from "./consumer.js";
import { python } from "./python.js";
import { runMacro } from "./root.js";

const pages = ["README.md", ...readdirSync(join(projectRoot, "docs")).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith(".md"),
);
const textOf = (page) => readFileSync(join(projectRoot, page), "utf8");
const samplesOf = (page) =>
  Array.from(textOf(page).matchAll(/^```(\w+)\n(.*?)^```/gms), ([, language, code]) => ({ language, code }));

let consumer: Consumer;
beforeAll(() => {
  consumer = new Consumer();
  consumer.install(consumer.tarball());
});
afterAll(() => consumer.remove());

const runners = {
  sh: (code) => consumer.run("bash", ["-euc", `${code}wait`]),
  runcard(code) {
    consumer.write("sample.txt", code);
    consumer.run("sartre", ["xsec", "sample.txt"]);
  },
  ts(code) {
    consumer.write("sample.ts", code);
    consumer.compile("sample.ts");
    consumer.run("node", ["sample.js"]);
  },
  python: (code) => python(`import os, sys; os.chdir(sys.argv[1])\n${code}`, consumer.folder),
  cpp(code) {
    consumer.write("analyse.C", code);
    expect(runMacro(consumer.folder, "analyse.C").match(/^pT = /gm)).toHaveLength(10);
  },
};

/** The project's own npm scripts and Slurm have tests of their own. */
const runsHere = ({ code }) => !/^(npm |sartre batch )/m.test(code);

describe.each(pages)("%s", (page) => {
  test("links only to files and headings that exist", () => {
    const slug = (heading) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, "")
        .replaceAll(" ", "-");
    const broken = Array.from(textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)).filter(
      ([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        if (!existsSync(join(projectRoot, target))) return true;
        return (
          anchor && !Array.from(textOf(target).matchAll(/^#+ (.*)$/gm), ([, heading]) => slug(heading)).includes(anchor)
        );
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  // In the page's order, since a sample may read what an earlier one wrote. A runner throws when its sample fails.
  test.each(samplesOf(page).filter(runsHere))("its $language sample %# runs", ({ language, code }) => {
    expect(() => runners[language](code)).not.toThrow();
  });
});
