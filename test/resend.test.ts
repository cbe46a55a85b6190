import { describe, expect, it } from "vitest";
import { csv, usePlatform } from "./support/system.ts";

const NETS = "waterbody,date,sample,effort_nights,species,count";

describe("sending again", () => {
  const platform = usePlatform();
  const send = (lines, query = "", kind = "trap-net") =>
    platform.post(`/v1/imports/${kind}?${query}`, csv(...lines));
  const said = ({ warnings }, code) =>
    warnings
      .filter((one) => one.code === code)
      .map(({ message }) => message)
      .join(" ");

  /** The stored fish, as "sample species count". */
  async function stored(waterbody) {
    const [, ...rows] = (await platform.get(`/v1/exports/trap-net?waterbody=${waterbody}`))
      .trim()
      .split("\r\n");
    return rows
      .map((row) => row.split(","))
      .map((cells) => [cells[2], cells[7], cells[8]].join(" ").trim())
      .sort();
  }

  it("adds another species, corrects each apart, and undoes each apart", async () => {
    const walleye = await send([NETS, "Two,2021-05-01,1,1,walleye,10", "Two,2021-05-01,2,1,,"]);
    const perch = await send([
      NETS,
      "Two,2021-05-01,1,1,yellow perch,40",
      "Two,2021-05-01,2,1,yellow perch,20",
    ]);
    expect(perch.changes).toEqual({ added: 0, replaced: 0, unchanged: 0, extended: 2 });
    expect(said(perch, "rows-kept")).toMatch(/walleye/);

    const again = await send([
      NETS,
      "Two,2021-05-01,1,1,yellow perch,40",
      "Two,2021-05-01,2,1,yellow perch,20",
    ]);
    expect(again).toMatchObject({ id: perch.id, changes: { unchanged: 2 } });
    const corrected = await send([NETS, "Two,2021-05-01,1,1,walleye,7", "Two,2021-05-01,2,1,,"]);
    expect(said(corrected, "fish-removed")).toMatch(/3 walleye \(10 before, 7 now\)/);
    expect(await stored("Two")).toEqual(["1 walleye 7", "1 yellow perch 40", "2 yellow perch 20"]);

    const exported = await platform.upload(
      "trap-net",
      await platform.get("/v1/exports/trap-net?waterbody=Two"),
    );
    expect(exported.changes).toEqual({ added: 0, replaced: 0, unchanged: 2 });
    for (const { id } of [exported, corrected, walleye])
      await platform.post(`/v1/imports/${id}/undo`);
    expect(await stored("Two")).toEqual(["1 yellow perch 40", "2 yellow perch 20"]);
  });

  it("replaces a sample with its correction, and says in a dry run too which fish go", async () => {
    await send([NETS, "Fix,2021-05-01,1,1,walleye,10", "Fix,2021-05-01,1,1,sauger,2"]);
    const correction = [NETS, "Fix,2021-05-01,1,1,walleye,12"];
    expect(said(await send(correction, "dryRun"), "fish-removed")).toMatch(/2 sauger/);
    for (const query of ["merge=add", "species=walleye"])
      expect(said(await send(correction, `dryRun&${query}`), "fish-removed")).toBe("");

    expect((await send(correction)).warnings).toContainEqual(
      expect.objectContaining({ code: "fish-removed", waterbody: "Fix", date: "2021-05-01" }),
    );
    expect(await stored("Fix")).toEqual(["1 walleye 12"]);
    await send([NETS, "Fix,2021-05-01,1,1,saugeye,12"], "merge=replace");
    expect(await stored("Fix")).toEqual(["1 saugeye 12"]);
  });

  it("takes strata that follow an estimate of the whole as its correction", async () => {
    const marks = (...rows) =>
      send(
        [
          "waterbody,year,species,stratum,marked,examined,recaptured",
          ...rows.map((row) => `Marks,2021,walleye,${row}`),
        ],
        "",
        "mark-recapture",
      );
    await marks(",300,300,30");
    await marks("small,200,200,20");
    await marks("large,100,100,10");
    expect(await platform.list("/v1/records?waterbody=Marks")).toMatchObject([{ rowCount: 2 }]);
  });

  it("says when the fish lose a column", async () => {
    await send([`${NETS},age`, "Aged,2021-05-01,1,1,walleye,1,4"]);
    expect(said(await send([NETS, "Aged,2021-05-01,1,1,walleye,1"]), "values-removed")).toMatch(
      /age/,
    );
  });

  it("names the samples that a survey lacks, and removes them on request", async () => {
    const kept = [NETS, "Torn,2021-05-01,1,1,walleye,10"];
    await send([...kept, "Torn,2021-05-02,N3,1,,", "Torn,2021-10-01,N4,1,walleye,3"]);
    expect(said(await send(kept), "missing-samples")).toMatch(/without "n3" of 2021-05-02\. /);
    expect(await stored("Torn")).toHaveLength(3);

    const removal = await send(kept, "removeMissing");
    expect([removal.changes.removed, await stored("Torn")]).toEqual([
      1,
      ["1 walleye 10", "n4 walleye 3"],
    ]);
    await platform.post(`/v1/imports/${removal.id}/undo`);
    expect(await stored("Torn")).toHaveLength(3);
  });

  it("removes nothing for a sample that was only set aside", async () => {
    await send([NETS, "Aside,2021-05-01,1,1,walleye,10", "Aside,2021-05-01,2,1,walleye,5"]);
    await send(
      [NETS, "Aside,2021-05-01,1,1,walleye,10", "Aside,2021-05-01,2,0,walleye,5"],
      "removeMissing&skipInvalid",
    );
    expect(await stored("Aside")).toHaveLength(2);
  });

  it("notices a sample that comes under another date", async () => {
    const file = (date) => [NETS, "Year,2021-05-01,1,1,walleye,10", `Year,${date},N3,1,walleye,80`];
    await send(file("2012-05-01"));
    expect(said(await send(file("2021-05-01")), "missing-samples")).toMatch(/"n3" of 2012-05-01/);
    expect(said(await send([NETS, "Year,2021-06-02,1,1,walleye,10"]), "repeated-sample")).toMatch(
      /"1" of 2021-05-01/,
    );
  });

  it("does not count a sample twice when its file gains or loses a time", async () => {
    await send([NETS, "Clock,2021-05-01,1,1,walleye,10"]);
    await send([`${NETS},time`, "Clock,2021-05-01,1,1,walleye,10,08:00"]);
    await send([NETS, "Clock,2021-05-01,1,1,walleye,11"]);
    await send([`${NETS},time`, "Clock,2021-05-01,1,1,walleye,4,20:00"]);
    expect(await stored("Clock")).toEqual(["1 walleye 11", "1 walleye 4"]);
  });

  it("keeps a net of another design apart from its namesake", async () => {
    await send([NETS, "Mini,2021-05-01,1,1,walleye,10"]);
    const mini = await send([`${NETS},gear`, "Mini,2021-05-01,1,1,walleye,3,Mini-fyke"]);
    expect([mini.changes.added, said(mini, "several-designs")]).toEqual([
      1,
      expect.stringMatching(/mini fyke/),
    ]);
  });

  it("keeps a waterbody's other columns and attributes, but not one that is sent blank", async () => {
    await send(
      ["waterbody,name,region,area_ha,secchi_m", "Deep,Deep Lake,north,200,3"],
      "",
      "waterbodies",
    );
    await send(["waterbody,region,max_depth_m", "Deep,,12"], "", "waterbodies");
    expect(await platform.get("/v1/waterbodies/Deep")).toMatchObject({
      name: "Deep Lake",
      region: null,
      areaHa: 200,
      attributes: { secchi_m: 3, max_depth_m: 12 },
    });
  });

  it("notices one name in two counties, and a name that two waterbodies have", async () => {
    await send([`${NETS},county`, "Long,2021-05-01,1,1,walleye,30,Vilas"]);
    expect(
      said(
        await send([`${NETS},county`, "Long,2021-05-02,1,1,walleye,3,Vilas County"]),
        "shared-name",
      ),
    ).toBe("");
    expect(
      said(await send([`${NETS},county`, "Long,2021-05-08,1,1,walleye,2,Iron"]), "shared-name"),
    ).toMatch(/Vilas/);

    expect(
      said(await send(["waterbody,name", "L1,Long"], "", "waterbodies"), "name-in-use"),
    ).toMatch(/"Long".*"L1"/);
    await send(["waterbody,name", "R1,Round", "R2,Round"], "", "waterbodies");
    expect(
      said(await send([NETS, "Round,2021-05-01,1,1,walleye,3"], "dryRun"), "new-waterbody"),
    ).toMatch(/"R1" or "R2"/);
  });
});
