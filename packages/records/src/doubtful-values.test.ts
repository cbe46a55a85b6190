import { describe, expect, test } from "vitest";
import { rawRow, rawWorkbook } from "../../tables/src/containers.fixture.ts";
import { answersToRemember, questionsIn } from "./index.ts";
import { scratchReader, TODAY } from "./read.fixture.ts";

const { read, write } = scratchReader();
const HEADER = "lake,date,net,nights,species,count,length_mm";
const net = (name: number, fish: string, date = "2021-10-01") => `A,${date},${name},1,WAE,${fish}`;
const measured = (name: number, lengths: number[]) => lengths.map((mm) => net(name, `1,${mm}`));
const LENGTHS = [312, 287, 344, 301, 295, 366, 329, 278];

describe("what is no count is refused", () => {
  const sheet = (count: string, attributes = "", settings = "") =>
    rawWorkbook(
      rawRow(HEADER.split(",")) +
        rawRow(["A", "2021-10-01", "1", "1", "WAE", count, "300"], attributes),
      settings,
    );

  test.each([
    ["<c><f>3+4</f><v/></c>", "", /formula/],
    ["<c><f>3+4</f><v>0</v></c>", '<calcPr fullCalcOnLoad="1"/>', /formula/],
    ['<c t="e"><v>#N/A</v></c>', "", /#N\/A/],
  ])("%s", async (cell, settings, message) => {
    const { errors } = await read("trap-net", sheet(cell, "", settings));
    expect(errors).toMatchObject([{ column: "count", message: expect.stringMatching(message) }]);
  });

  test("NA among counts, unless the fish was measured", async () => {
    const { errors } = await read("trap-net", [
      HEADER,
      net(1, "9,"),
      net(2, "NA,"),
      net(3, "NA,300"),
    ]);
    expect(errors).toMatchObject([{ row: 3, message: expect.stringContaining("not counted") }]);
  });

  test("a hidden row is read, with a warning", async () => {
    const { warnings } = await read("trap-net", sheet("1", 'hidden="1"'));
    expect(warnings).toMatchObject([{ code: "hidden-rows", waterbody: "A", date: "2021-10-01" }]);
  });
});

describe("a warning names the lake and the date", () => {
  const tallies = [1, 2].map((name) => net(name, `${10 + name},`));
  const week = [1, 2, 3, 4, 5].map((name) => net(name, "2,", `2021-10-0${name}`));

  test.each([
    ["blank-count", [HEADER, net(1, "9,"), net(2, ",")]],
    ["blank-count", ["lake,date,net,nights,WAE,YEP", "A,2021-10-01,1,1,4,NA"]],
    ["measured-zero-count", [HEADER, net(1, "0,300")]],
    ["repeated-total", [HEADER, ...[300, 310, 320].map((mm) => net(1, `3,${mm}`))]],
    ["batch-weight", [HEADER.replace("length_mm", "weight_g"), net(1, "10,4000")]],
    ["repeated-block", [HEADER, ...measured(1, [400, ...LENGTHS, 410, ...LENGTHS, 420])]],
    ["repeated-block", [HEADER, ...tallies, ...tallies]],
    ["repeated-sample", [HEADER, ...measured(1, LENGTHS), ...measured(2, LENGTHS)]],
    ["lone-date", [HEADER, ...week, net(6, "2,", "2012-10-01")]],
    [
      "lone-date",
      [
        HEADER,
        net(1, "2,", "2019-10-01"),
        ...week.with(2, net(3, "2,", "2020-10-03")),
        net(2, "2,", "2019-10-01"),
      ],
    ],
  ])("%s", async (code, lines) => {
    const { warnings, errors } = await read("trap-net", lines);
    expect([errors, warnings]).toMatchObject([
      [],
      [{ code, waterbody: "A", date: expect.any(String) }],
    ]);
  });

  test("a creel's blank catch beside a species", async () => {
    const lines = [
      "lake,date,interview,anglers,hours,complete,species,caught,harvested",
      "A,2021-08-03,1,1,2,yes,WAE,,",
    ];
    expect((await read("creel-interviews", lines)).warnings[0]).toMatchObject({
      code: "blank-count",
      column: "caught",
      waterbody: "A",
    });
  });

  test("but equal fish, batches of one length and yearly surveys raise none", async () => {
    const years = [2016, 2017, 2018, 2019].map((year) => net(1, "2,", `${year}-10-01`));
    const fish = [...measured(1, [150, 160, 150, 160, 150, 150]), net(2, "2,150"), net(2, "2,160")];
    expect((await read("trap-net", [HEADER, ...years, ...fish])).warnings).toEqual([]);
  });
});

test.each([
  ["Subsample factor", "4", /too low/],
  ["Panels", "3", /too high/],
  ["Unmeasured", "25", /too low/],
  ["Units", "fathoms", /wrong unit/],
])("the ignored column %s has a warning of its own", async (column, value, effect) => {
  const { warnings } = await read("trap-net", [
    `${HEADER},${column},Crew`,
    `${net(1, "1,300")},${value},AB`,
  ]);
  expect(warnings).toMatchObject([
    { code: "influential-column", column, message: expect.stringMatching(effect) },
    { code: "ignored-columns", message: expect.not.stringContaining(column) },
  ]);
});

describe("questions", () => {
  const lines = ["Lake,Date,Run,Effort,Spp", "A,3/4/2021,1,900,334"];
  const asked = async (request) => questionsIn(await read("electrofishing", lines, request));
  const answers = {
    "unit:electrofishing:effort": "seconds",
    dateOrder: "day-first",
    "species:334": "walleye",
  };

  test("come one at a time, with the likeliest answer first", async () => {
    const given = {};
    for (const [id, answer] of Object.entries(answers)) {
      const [question, other] = await asked({ options: { answers: given } });
      expect([question.id, other]).toEqual([id, undefined]);
      expect(question.choices[Number(id === "dateOrder")].value).toBe(answer);
      given[id] = answer;
    }
    expect(await asked({ options: { answers } })).toEqual([]);
  });

  test("are not asked again of that layout, though the file's own dates come first", async () => {
    const options = { answers: { ...answers, waterbody: "A" } };
    const remembered = await answersToRemember({
      kind: "electrofishing",
      path: write(lines),
      today: TODAY,
      options,
    });
    expect(remembered[1].answers).toEqual(answers);

    const rememberedAnswers = new Map([remembered]);
    const next = (date: string) =>
      read("electrofishing", ["SPP,LAKE,DATE,RUN,EFFORT", `334,B,${date},1,600`], {
        rememberedAnswers,
      });
    expect((await next("5/6/2022")).records()).toMatchObject([
      { date: "2022-06-05", minutes: 10, species: "walleye" },
    ]);
    expect((await next("5/16/2022")).records()).toMatchObject([{ date: "2022-05-16" }]);
    const other = await read("electrofishing", [`${lines[0]},Crew`, `${lines[1]},AB`], {
      rememberedAnswers,
    });
    expect(other.storable).toBe(false);
  });

  test("find an effort under a strange header, and then its unit", async () => {
    const file = ["Lake,Date,Net,Dauer,Species", "A,2021-10-01,1,20,WAE"];
    const answers = {};
    for (const answer of ["Dauer", "hours"]) {
      const [{ id, choices }] = questionsIn(await read("trap-net", file, { options: { answers } }));
      expect(choices[0].value).toBe(answer);
      answers[id] = answer;
    }
    const reading = await read("trap-net", file, { options: { answers } });
    expect(reading.records()).toMatchObject([{ effort_hours: 20 }]);
  });

  test.each([
    [
      "Lake,Date,Bucket,Nights,Species",
      "2021-10-01,7",
      { "column:sample": "Bucket" },
      { sample: "7" },
    ],
    ["Lake,Year,Net,Nights,Species", "2021,7", { season: "10-15" }, { date: "2021-10-15" }],
    [
      "Crew,Date,Net,Nights,Species",
      "2021-10-01,7",
      { waterbody: "Clear" },
      { waterbody: "Clear" },
    ],
  ])("supply what %s lacks", async (header, cells, answers, stored) => {
    const file = [header, `A,${cells},1,WAE`];
    expect(questionsIn(await read("trap-net", file)).map(({ id }) => id)).toEqual(
      Object.keys(answers),
    );
    expect((await read("trap-net", file, { options: { answers } })).records()).toMatchObject([
      stored,
    ]);
  });
});
