import { describeKinds, templateOf } from "@yearclass/records";
import { expect, it } from "vitest";
import { guessKind } from "./guess-kind.ts";

const kinds = describeKinds();

it.each(kinds.map(({ kind }) => kind))(
  "knows the template of %s, whatever the file's name",
  (kind) => {
    expect(guessKind("ages.csv", templateOf(kind), kinds)).toBe(kind);
  },
);

it("falls back on the name, and otherwise leaves the choice to the reader", () => {
  expect(guessKind("2024 TrapNet.xlsx", "PK", kinds)).toBe("trap-net");
  expect(guessKind("averages.xlsx", "PK", kinds)).toBeUndefined();
});

it("does not take a survey with unknown headers for a list of waterbodies", () => {
  expect(guessKind("data.csv", "waterbody,name,Day,Net,TL\n", kinds)).toBeUndefined();
});
