import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { expect, test } from "vitest";
import { projectRoot } from "../support/shared.js";

const folder = join(projectRoot, "src", "generator");

const importsOf = (path) =>
  Array.from(readFileSync(path, "utf8").matchAll(/from "(\.[^"]+)\.js"/g), ([, name]) =>
    join(dirname(path), `${name}.ts`),
  ).filter((target) => target.startsWith(folder));

test("the generator's files import each other in no circle, not even for types", () => {
  const visited = new Set();
  const circlesFrom = (path, before) => {
    if (before.includes(path)) return [[...before, path].map((each) => relative(folder, each)).join(" → ")];
    if (visited.has(path)) return [];
    visited.add(path);
    return importsOf(path).flatMap((next) => circlesFrom(next, [...before, path]));
  };
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".ts"));
  expect(names).toContain("event-listing.ts");
  expect(names.flatMap((name) => circlesFrom(join(folder, name), []))).toEqual([]);
});
