import { describe, expect, it } from "vitest";
import { csv, usePlatform, yearclass } from "./support/system.ts";

const HEADER = "waterbody,date,sample,effort_nights,species,count,length_mm";
const nets = (...lines) => csv(HEADER, ...lines);

describe("imports", () => {
  const platform = usePlatform();

  async function walleyeRate(waterbody) {
    await platform.idle();
    const [index] = await platform.list(
      `/v1/indices?waterbody=${encodeURIComponent(waterbody)}&species=walleye`,
    );
    return index;
  }

  it("counts empty nets and other species as zeros, and two equal fish as two", async () => {
    const { status, body } = await platform.send(
      "POST",
      "/v1/imports/trap-net",
      nets(
        "007,2024-10-01,1,1,walleye,6,",
        "007,2024-10-01,2,1,walleye,,400",
        "007,2024-10-01,2,1,walleye,,400",
        "007,2024-10-01,3,1,yellow perch,4,",
        "007,2024-10-01,4,1,,,",
      ),
    );

    expect(status).toBe(201);
    expect(body.rows).toMatchObject({ read: 5, accepted: 5, rejected: 0 });
    expect(await walleyeRate("007")).toMatchObject({
      waterbody: "007",
      index: "trap_net_fall",
      value: 2,
      se: expect.closeTo(Math.SQRT2, 9),
      n: 4,
    });
  });

  it("changes nothing when the same file comes twice", async () => {
    const file = nets("Twice,2024-10-01,1,1,walleye,3,");
    const first = await platform.upload("trap-net", file);
    const second = await platform.upload("trap-net", file);

    expect(second).toMatchObject({
      id: first.id,
      changes: { added: 0, replaced: 0, unchanged: 1 },
    });
    expect((await walleyeRate("Twice")).value).toBe(3);
  });

  it("replaces a corrected sample, keeps the old values, and restores them on undo", async () => {
    const original = await platform.upload(
      "trap-net",
      nets("Fix,2024-10-01,1,1,walleye,30,", "Fix,2024-10-01,2,1,walleye,1,"),
    );
    const correction = await platform.upload("trap-net", nets(" FIX ,2024-10-01,1,1,walleye,3,"));
    expect(correction.changes).toMatchObject({ added: 0, replaced: 1 });
    expect(await walleyeRate("fix")).toMatchObject({ waterbody: "Fix", value: 2, n: 2 });

    const sources = await platform.list("/v1/indices/sources?waterbody=Fix&index=trap_net_fall");
    expect(sources.map((unit) => unit.import).sort()).toEqual([original.id, correction.id].sort());
    const corrected = sources.find((unit) => unit.import === correction.id);
    expect(await platform.list(`/v1/records/${corrected.id}/versions`)).toMatchObject([
      { state: "current", rows: [{ count: 3 }] },
      { state: "replaced", rows: [{ count: 30 }] },
    ]);

    await platform.post(`/v1/imports/${correction.id}/undo`);
    expect((await walleyeRate("Fix")).value).toBe(15.5);
    await platform.post(`/v1/imports/${original.id}/undo`);
    expect(await walleyeRate("Fix")).toBeUndefined();
    expect((await platform.send("GET", "/v1/waterbodies/Fix")).status).toBe(404);
    expect((await platform.get(`/v1/imports/${original.id}`)).undoneAt).not.toBeNull();
  });

  const faulty = nets(
    "Bad,2024-10-01,1,1,walleye,2,",
    "Bad,2024-10-01,2,0,walleye,2,",
    "Bad,2024-10-01,3,1,walleye,5,",
    "Bad,2024-10-01,3,1,walleye,-1,",
    "Bad,2024-02-30,4,1,walleye,2,",
  );

  it("names every fault of a bad file, and stores nothing", async () => {
    const before = await platform.list("/v1/imports");
    const { status, headers, body } = await platform.send("POST", "/v1/imports/trap-net", faulty);

    expect(status).toBe(422);
    expect(headers.get("content-type")).toBe("application/problem+json");
    expect(body.errors).toMatchObject([
      { row: 3, column: "effort_nights", value: "0" },
      { row: 5, column: "count", value: "-1" },
      { row: 6, column: "date", value: "2024-02-30" },
    ]);
    expect(await platform.list("/v1/imports")).toEqual(before);
    expect(
      await platform.sql("select from unit_rows where import_id not in (select id from imports)"),
    ).toEqual([]);
  });

  it("lists the first 100 faults, with their total", async () => {
    const lines = Array.from({ length: 150 }, (_, net) => `Bad,2024-10-01,${net},0,walleye,2,`);
    const { body } = await platform.send("POST", "/v1/imports/trap-net", nets(...lines));
    expect([body.errors.length, body.errorCount]).toEqual([100, 150]);
  });

  it("sets whole samples aside on request, to be fixed and sent again", async () => {
    const { id, rows } = await platform.post("/v1/imports/trap-net?skipInvalid=true", faulty);
    expect(rows).toMatchObject({ read: 5, accepted: 1, rejected: 4 });
    expect(await walleyeRate("Bad")).toMatchObject({ value: 2, n: 1 });
    expect(await platform.get(`/v1/imports/${id}/files/original`)).toBe(faulty);

    const setAside = await platform.get(`/v1/imports/${id}/files/set-aside`);
    await platform.upload(
      "trap-net",
      setAside.replace(",2,0,", ",2,1,").replace(",-1,", ",1,").replace("2024-02-30", "2024-10-01"),
    );
    expect(await walleyeRate("Bad")).toMatchObject({ value: 3, n: 4 });
  });

  it("shows in a dry run what would be replaced, and stores nothing", async () => {
    await platform.upload("trap-net", nets("Dry,2024-10-01,1,1,walleye,4,"));
    const file = nets("Dry,2024-10-01,1,1,walleye,5,", "Dry,2024-10-01,2,1,walleye,5,");
    const { status, body } = await platform.send("POST", "/v1/imports/trap-net?dryRun", file);

    expect(status).toBe(200);
    expect(body).toMatchObject({
      id: null,
      changes: { added: 1, replaced: 1 },
      replaces: [{ waterbody: "Dry" }],
    });
    expect((await walleyeRate("Dry")).value).toBe(4);
  });

  it("takes JSON rows and multipart alike", async () => {
    const row = {
      waterbody: "Json",
      date: "2024-10-01",
      sample: "1",
      effort_hours: 12,
      species: "WAE",
      count: 4,
    };
    await platform.upload("trap-net", [row]);
    const form = new FormData();
    form.set("file", new Blob([nets("Form,2024-10-01,1,2,walleye,4,")]), "Héron lake.csv");
    const { id } = await platform.upload("trap-net", form);

    expect((await walleyeRate("Json")).value).toBe(8);
    expect((await walleyeRate("Form")).value).toBe(2);
    expect((await platform.get(`/v1/imports/${id}`)).fileName).toBe("Héron lake.csv");
  });

  it("warns of a new waterbody, and names near matches", async () => {
    await platform.upload("waterbodies", csv("waterbody,area_ha", "Lake Mendota,3985"));
    const { warnings } = await platform.upload(
      "trap-net",
      nets("Lake Mendotta,2024-10-01,1,1,walleye,1,"),
    );
    expect(warnings.map(({ message }) => message).join()).toMatch(/Lake Mendotta.*Lake Mendota/);
  });

  it("warns of a catch rate far outside the lake's history", async () => {
    await platform.upload(
      "trap-net",
      nets(
        ...[2018, 2019, 2020, 2021, 2022].map(
          (year) => `Odd,${year}-10-01,1,1,walleye,${year - 2015},`,
        ),
      ),
    );
    await platform.idle();
    const { warnings } = await platform.upload("trap-net", nets("Odd,2023-10-01,1,1,walleye,900,"));
    expect(warnings.map(({ message }) => message).join()).toMatch(/Odd.*900|900.*Odd/);
  });

  it("keeps text as text, and imports its own export unchanged", async () => {
    const name = `=HYPERLINK("x"); drop table units\\n--`;
    await platform.upload("trap-net", [
      { waterbody: name, date: "2024-10-01", sample: "+1", effort_nights: 1, species: "walleye" },
    ]);
    expect((await walleyeRate(name)).waterbody).toBe(name);

    for (const path of ["/v1/indices?format=csv", "/v1/exports/trap-net"]) {
      expect(await platform.get(path)).toContain(`"'=HYPERLINK`);
    }
    const again = await platform.upload("trap-net", await platform.get("/v1/exports/trap-net"));
    expect(again.changes).toMatchObject({ added: 0, replaced: 0 });
  });

  it("reads an agency's own species codes", async () => {
    await platform.put("/v1/species-codes/X22", { species: "walleye" });
    await platform.upload("trap-net", nets("Coded,2024-10-01,1,1,x22,7,"));
    expect((await walleyeRate("Coded")).value).toBe(7);
  });

  it.each([
    ["an unknown kind", "/v1/imports/dynamite", nets(), 404, /trap-net/],
    ["an unknown profile", "/v1/imports/trap-net?profile=nope", nets(), 404, /profiles/],
    ["an empty body", "/v1/imports/trap-net", "", 422, /empty/i],
    [
      "a missing column",
      "/v1/imports/trap-net",
      csv("waterbody,date,sample,species", "A,2024-10-01,1,walleye"),
      422,
      /effort/,
    ],
  ])("refuses %s with the remedy", async (_, path, body, status, remedy) => {
    const response = await platform.send("POST", path, body);
    expect(response.status).toBe(status);
    expect(response.body.detail).toMatch(remedy);
  });

  it("prints faults by row from the command, which then fails", async () => {
    const file = platform.scratch.write("faulty.csv", faulty);
    const { code, stderr } = await yearclass(["import", "trap-net", file, "--url", platform.url]);
    expect(code).toBe(1);
    expect(stderr).toMatch(/Row 5, column count, value "-1"/);
  });
});
