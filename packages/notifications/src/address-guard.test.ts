import { expect, it } from "vitest";
import { whyRefused } from "./address-guard.ts";

// Nothing here connects or resolves a name: the guard only reads the text of an address.
const hostOf = (authority) => new URL(`http://${authority}/`).hostname;

it.each([
  ...["127.0.0.1", "127.1", "2130706433", "0x7f.0.0.1", "0.0.0.0", "localhost", "a.LOCALHOST."],
  ...["10.1.2.3", "172.16.0.1", "192.168.1.1", "169.254.0.1", "100.64.0.1", "224.0.0.1"],
  ...["[::1]", "[::]", "[fe80::1]", "[fd00::1]", "[::ffff:10.0.0.1]", "[64:ff9b::a00:1]"],
])("refuses %s", (authority) => {
  expect(whyRefused(hostOf(authority), [])).toContain("YEARCLASS_WEBHOOK_RANGES");
});

it.each(["93.184.216.34", "[2606:2800:220:1::1]", "hooks.example.org"])(
  "passes %s",
  (authority) => {
    expect(whyRefused(hostOf(authority), [])).toBeUndefined();
  },
);

it("passes only the ranges that the operator allows", () => {
  const allowed = ["10.1.0.0/16", "::1/128"];
  const passes = (authority) => !whyRefused(hostOf(authority), allowed);
  expect(["10.1.9.9", "[::ffff:10.1.0.1]", "[::1]", "10.2.0.1"].map(passes)).toEqual([
    true,
    true,
    true,
    false,
  ]);
});
