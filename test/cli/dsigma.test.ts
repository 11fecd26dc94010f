import { expect, it } from "vitest";
import { CrossSection } from "../../src/index.js";
import { refusal, succeeded, workspace } from "../support/command.js";
import { typed } from "../support/reference.js";

it("prints the library's values over the grid, and nothing else", () => {
  const { stdout } = succeeded(workspace().sartre("dsigma vectorMesonId=333 --Q2 0,5 --W 90 --t -0.1:-0.3:3"));
  const [header, ...rows] = stdout
    .trimEnd()
    .split("\n")
    .map((line) => line.split(",").map(typed));
  const crossSection = new CrossSection({ vectorMesonId: 333 });
  const points = [0, 5].flatMap((Q2) =>
    [-0.1, -0.2, -0.3].flatMap((t) =>
      ["transverse", "longitudinal"].map((polarization) => ({ Q2, W: 90, t, polarization })),
    ),
  );
  expect(rows.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])))).toEqual(
    JSON.parse(JSON.stringify(points.map((point) => ({ ...point, ...crossSection.at(point) })))),
  );
});

it.each([
  ["--Q2 1 --W 90", /--t/],
  ["--Q2 1 --W 90 --t -0.1,0.1", /\bt\b/],
  ["--Q2 1:2:1001 --W 50:90:1000 --t 0", /1001000 points/],
])("refuses %s, and prints no part of the table", (args, message) => {
  const result = workspace().sartre(`dsigma ${args}`);
  expect(refusal(result)).toMatch(message);
  expect(result.stdout).toBe("");
});
