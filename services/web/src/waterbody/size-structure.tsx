import * as Plot from "@observablehq/plot";
import type { SurveySummary } from "@yearclass/surveys";
import type { ReactNode } from "react";
import { useList } from "../api/hooks.ts";
import { amountAxis, countAxis, yearAxis } from "../charts/axes.ts";
import { COLORS } from "../charts/colors.ts";
import { Figure } from "../charts/figure.tsx";
import { baseline, tip } from "../charts/marks.ts";
import { STOCKED, stockedFlags } from "../charts/stocked.ts";
import { useParam } from "../shell/location.ts";
import { count, number, percent, plural, words } from "../text/format.ts";
import { useMeasure, useUnitSystem } from "../text/preferences.ts";
import { titled } from "../text/units.ts";
import { Select } from "../ui/fields.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import { Card, Columns } from "../ui/page.tsx";
import { useStockedYearClasses } from "./stocked-year-classes.ts";

const HALF_INCH_MM = 12.7;

export const surveyName = (survey: {
  year: number;
  season: string | null;
  gear: string | null;
}): string =>
  [survey.season && words(survey.season), survey.year, survey.gear].filter(Boolean).join(" ");

export function SizeStructure({
  waterbody,
  species,
}: {
  waterbody: string;
  species: string;
}): ReactNode {
  const [wanted, setWanted] = useParam("survey");
  const stocked = useStockedYearClasses(waterbody, species);
  const lengthClassMm = useUnitSystem() === "us" ? HALF_INCH_MM : undefined;
  return (
    <Loaded
      query={useList("/v1/waterbodies/{id}/surveys", { id: waterbody, species, lengthClassMm })}
    >
      {(all) => {
        const surveys = all
          .filter(({ lengthFrequency }) => lengthFrequency.length > 0)
          .sort((a, b) => b.year - a.year);
        const survey =
          surveys.find((one) => surveyName(one) === wanted) ??
          surveys.find(
            ({ ageStructure }) => ageStructure.estimable && ageStructure.ages.length > 2,
          ) ??
          surveys[0];
        if (!survey) return null;
        const options = surveys.map((one) => [surveyName(one), surveyName(one)] as const);
        const choice = (
          <Select
            bare
            label="Survey"
            value={surveyName(survey)}
            options={options}
            onChange={setWanted}
          />
        );
        return (
          <Columns>
            <Lengths survey={survey} tools={choice} />
            <Ages survey={survey} stocked={stocked} />
          </Columns>
        );
      }}
    </Loaded>
  );
}

function Lengths({ survey, tools }: { survey: SurveySummary; tools: ReactNode }): ReactNode {
  const [length, rate] = [useMeasure("mm"), useMeasure(survey.unit)];
  const classes = survey.lengthFrequency.map(({ fromMm, toMm, count }) => ({
    from: length.shown(fromMm),
    to: length.shown(toMm),
    count,
  }));
  return (
    <Figure
      title="Lengths"
      about={`${surveyName(survey)}: ${count(survey.fish)} fish in ${plural(survey.samples, "sample")}, or ${rate.text(survey.catchRate)} ${rate.unit}.`}
      tools={tools}
      draw={(width) => ({
        height: 230,
        x: { label: titled("Length", length), nice: true, ticks: width / 70, tickFormat: number },
        y: countAxis(
          "Fish",
          classes.map(({ count }) => count),
        ),
        marks: [
          Plot.rectY(classes, {
            x1: "from",
            x2: "to",
            y: "count",
            fill: COLORS.blue,
            insetLeft: 0.5,
            insetRight: 0.5,
          }),
          baseline(),
        ],
      })}
    />
  );
}

function Ages({ survey, stocked }: { survey: SurveySummary; stocked: number[] }): ReactNode {
  const length = useMeasure("mm");
  const { ageStructure } = survey;
  if (!ageStructure.estimable) {
    return (
      <Card title="Ages">
        <Empty title="This catch has no ages">{ageStructure.reason}</Empty>
      </Card>
    );
  }
  const { ages } = ageStructure;
  type Age = (typeof ages)[number];
  const stockedAges = ages.flatMap(({ age }) => (stocked.includes(survey.year - age) ? age : []));
  return (
    <Figure
      title="Ages"
      about={`${surveyName(survey)}: each age's share of the catch, with its standard error.`}
      keys={stockedAges.length > 0 ? [STOCKED] : undefined}
      draw={(width) => ({
        height: 230,
        x: yearAxis(
          "Age",
          ages.map(({ age }) => age),
          width * 2,
        ),
        y: { ...amountAxis("Share of the catch"), tickFormat: percent },
        marks: [
          Plot.rectY(ages, {
            x1: ({ age }: Age) => age - 0.38,
            x2: ({ age }: Age) => age + 0.38,
            y: "proportion",
            fill: COLORS.midBlue,
          }),
          Plot.ruleX(ages, {
            x: "age",
            y1: (age: Age) => Math.max(0, age.proportion - age.proportionSe),
            y2: (age: Age) => Math.min(1, age.proportion + age.proportionSe),
            stroke: COLORS.ink,
          }),
          baseline(),
          stockedFlags(stockedAges),
          tip(
            ages,
            ({ age }) => age,
            ({ proportion }) => proportion,
            ({ age, proportion, meanLengthMm }) => [
              `Age ${age}, the ${survey.year - age} year class: ${percent(proportion)}`,
              `Mean length ${length.text(meanLengthMm)} ${length.unit}`,
            ],
          ),
        ],
      })}
    />
  );
}
