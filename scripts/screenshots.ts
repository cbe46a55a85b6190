// Takes the pictures in docs/images from the demo: `npm run build && npx tsx scripts/screenshots.ts`.
import { join } from "node:path";
import { launchBrowser, openPage, settled } from "../test/support/browser.ts";
import { repository } from "../test/support/data.ts";
import { startPlatform } from "../test/support/platform.ts";

const PICTURES = {
  overview: "/?assessment=simulated-walleye",
  waterbody: "/waterbodies/SIM-041",
};

process.env.YEARCLASS_TEST_COMMAND = join(repository, "bin/yearclass.js");
const demo = await startPlatform("embedded", { flags: ["--demo"] });
try {
  await demo.idle();
  const browser = await launchBrowser();
  const page = await openPage(browser, demo.url, { viewport: { width: 1360, height: 850 } });
  for (const [name, view] of Object.entries(PICTURES)) {
    await page.goto(view);
    await settled(page);
    // The map's outlines and the fonts come last, and show no sign of waiting.
    await page.waitForTimeout(2000);
    await page.screenshot({ path: join(repository, `docs/images/${name}.png`) });
  }
  await browser.close();
} finally {
  await demo.close();
}
