import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  DEMO_ASSESSMENTS,
  DEMO_INDEX_DEFINITIONS,
  FIELD_KINDS,
  NEXT_SEASON,
  simulateState,
} from "./index.ts";

// `npx vitest run packages/simulator --update` writes the CSV files afresh.
const example = (name: string) => `../../../examples/${name}`;

describe("the files in examples/ are the simulator's", () => {
  const small = simulateState({ seed: "examples", lakes: 5, prefix: "EX" });

  it.each(FIELD_KINDS)("%s.csv", async (kind) => {
    const text = [...small.csv(kind, { from: 2022 })].join("");
    expect(text.split("\n").length).toBeGreaterThan(3);
    await expect(text).toMatchFileSnapshot(example(`${kind}.csv`));
  });

  it("indices.csv, for the years before the field records", async () => {
    const text = [...small.csv("indices", { to: 2021 })].join("");
    await expect(text).toMatchFileSnapshot(example("indices.csv"));
  });

  it.each(FIELD_KINDS.filter((kind) => kind !== "waterbodies"))(
    "next-season/%s.csv",
    async (kind) => {
      const text = [...simulateState().csv(kind, { from: NEXT_SEASON, to: NEXT_SEASON })].join("");
      await expect(text).toMatchFileSnapshot(example(`next-season/${kind}.csv`));
    },
  );

  it.each([
    ...Object.entries(DEMO_INDEX_DEFINITIONS).map(([name, body]) => [
      `index-definitions/${name}`,
      body,
    ]),
    ...Object.entries(DEMO_ASSESSMENTS).map(([id, body]) => [`assessments/${id}`, body]),
  ])("%s.json", (name, body) => {
    const text = readFileSync(new URL(example(`${name}.json`), import.meta.url), "utf8");
    expect(JSON.parse(text)).toEqual(body);
  });
});
