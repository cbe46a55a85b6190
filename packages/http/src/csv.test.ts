import { expect, test } from "vitest";
import { csvResponse } from "./csv.ts";

test.each([
  ["Supérieur", "Mozilla/5.0", "\ufeff"],
  ["Supérieur", "R (4.2.2 x86_64-pc-linux-gnu x86_64 linux-gnu)", ""],
  ["Superior", "Mozilla/5.0", ""],
])("a download with %s is marked as UTF-8 if %s needs it", async (lake, userAgent, mark) => {
  async function* batches() {
    yield [["Erie"]];
    yield [[lake]];
    yield [["Huron"]];
  }
  const bytes = await csvResponse("lakes", ["lake"], batches(), userAgent).arrayBuffer();
  expect(Buffer.from(bytes).toString()).toBe(`${mark}lake\r\nErie\r\n${lake}\r\nHuron\r\n`);
});
