import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hasBrowser, seriousFindings, usePage } from "./support/browser.ts";
import { agencyData, hasAgencyData, usePlatform } from "./support/system.ts";

describe.runIf(hasAgencyData() && hasBrowser())("Carl Blackwell's nets of one hour", () => {
  const platform = usePlatform();
  const browsing = usePage(platform);

  const raw = (name) =>
    readFileSync(agencyData(`agency-files/ok-odwc-statewide/${name}.csv`), "utf8");
  async function numbers() {
    await platform.idle();
    const [rate] = await platform.list(
      "/v1/indices?waterbody=BLACK&index=trap_net_fall&species=white crappie&year=2022",
    );
    const forecast = (await platform.list("/v1/forecasts?waterbody=BLACK")).at(-1);
    return { rate: rate.value, forecast: forecast.median };
  }

  it("are found from the review queue, mended there, and move the forecast", async () => {
    const trapNets = raw("samples_2013_2023")
      .split("\n")
      .filter((line, at) => at === 0 || line.split(",").at(-8) === "31");
    await platform.post("/v1/imports/waterbodies?profile=oklahoma", raw("lakeinfo"));
    await platform.post("/v1/imports/trap-net?profile=oklahoma&skipInvalid", trapNets.join("\n"));
    await platform.put("/v1/assessments/crappie", {
      species: "white crappie",
      recruits: { index: "trap_net_fall" },
    });
    const before = await numbers();
    expect(before.rate).toBeGreaterThan(1000);

    const { page } = browsing;
    await page.goto("/waterbodies/Carl Blackwell");
    await page.getByText("records of 2022-10-11 are in doubt").waitFor();
    await page.getByRole("banner").getByRole("link", { name: "Review" }).click();
    const item = page.getByRole("row", {
      name: /Carl Blackwell 2022-10-11.*1,030 fish per net-night/,
    });
    await item.waitFor();
    expect(await seriousFindings(page)).toEqual([]);

    await item.getByRole("button", { name: "Open 19 records" }).click();
    await page.getByRole("button", { name: "Edit all 19" }).click();
    await page.getByLabel("Effort hours").fill("24");
    await page.getByLabel("Reason").fill("One night, entered as one hour");
    expect(await seriousFindings(page)).toEqual([]);
    await page.getByRole("button", { name: "Save the edit" }).click();
    await page.getByRole("link", { name: "See how the forecasts moved" }).click();
    await page
      .getByRole("region", { name: "New forecasts" })
      .getByRole("row", { name: /Carl Blackwell/ })
      .first()
      .waitFor();

    const after = await numbers();
    expect(after.rate).toBeCloseTo(before.rate / 24, 9);
    expect(after.forecast).toBeLessThan(before.forecast / 1.5);
    const open = await platform.list("/v1/review-items?waterbody=BLACK");
    expect(open.filter(({ code }) => code === "unusual-value")).toEqual([]);
  });

  it("voids one fish from the dialog that traces a number, and undoes that", async () => {
    const { page } = browsing;
    const before = await numbers();
    await page.goto("/waterbodies/BLACK?index=trap_net_fall&year=2022&of=white crappie");
    await page
      .getByRole("dialog")
      .getByRole("button", { name: /^2022-10-11/ })
      .first()
      .click();
    await page.getByLabel("Void row 1", { exact: true }).check();
    await page.getByLabel("Reason").fill("Entered twice");
    await page.getByRole("button", { name: "Save the edit" }).click();
    await page.getByRole("link", { name: "or undo it" }).click();
    expect((await numbers()).rate).toBeCloseTo(before.rate - 1 / 19, 9);

    await page.getByRole("button", { name: "Undo" }).click();
    await page.getByText("This edit was undone").waitFor();
    expect((await numbers()).rate).toBeCloseTo(before.rate, 9);
  });
});
