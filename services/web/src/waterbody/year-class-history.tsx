import * as Plot from "@observablehq/plot";
import type { RecruitmentHistory } from "@yearclass/recruitment";
import type { ReactNode } from "react";
import { useList } from "../api/hooks.ts";
import { amountAxis, yearAxis } from "../charts/axes.ts";
import { COLORS } from "../charts/colors.ts";
import { Figure } from "../charts/figure.tsx";
import { baseline, tip } from "../charts/marks.ts";
import { STOCKED, stockedDots, stockedFlags } from "../charts/stocked.ts";
import { useParam } from "../shell/location.ts";
import { number, percent, plural, words } from "../text/format.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Empty } from "../ui/notice.tsx";
import { Card, Columns } from "../ui/page.tsx";
import { Term } from "../ui/term.tsx";
import { surveyName } from "./size-structure.tsx";

export function YearClassHistory({
  waterbody,
  species,
}: {
  waterbody: string;
  species: string;
}): ReactNode {
  return (
    <Loaded query={useList("/v1/waterbodies/{id}/recruitment-history", { id: waterbody, species })}>
      {([found]) =>
        found && (
          <Columns>
            <CatchCurve {...found.history} />
            {found.history.strengths.length > 0 && (
              <Strengths strengths={found.history.strengths} />
            )}
          </Columns>
        )
      }
    </Loaded>
  );
}

const RATING_COLORS = {
  strong: COLORS.blue,
  average: COLORS.muted,
  weak: COLORS.orange,
  unrated: COLORS.rule,
};

function CatchCurve({
  surveys,
  strengths,
  stocked = [],
}: Pick<RecruitmentHistory, "surveys" | "strengths" | "stocked">): ReactNode {
  const [wanted] = useParam("survey");
  const survey =
    surveys.find((one) => surveyName(one) === wanted) ??
    surveys.findLast(({ catchCurve }) => catchCurve.estimable) ??
    surveys.at(-1);
  if (!survey) return null;
  const curve = survey.catchCurve;
  if (!curve.estimable) {
    return (
      <Card title="Catch curve">
        <Empty title={`${surveyName(survey)} gives no catch curve`}>{curve.reason}</Empty>
      </Card>
    );
  }

  type Age = (typeof curve.ages)[number];
  const observed = ({ predicted, residual }: Age): number => predicted + residual;
  // One survey's residual is noisy, so a rating stands only where all the catches together agree.
  const ratingOf = ({ rating, yearClass }: Age): keyof typeof RATING_COLORS => {
    if (rating === "unrated") return rating;
    const pooled = strengths.find((one) => one.yearClass === yearClass)?.strength;
    return rating && (pooled === undefined || pooled > 1 === (rating === "strong"))
      ? rating
      : "average";
  };
  const stockedAges = curve.ages.filter((age) =>
    stocked.some((one) => one.yearClass === age.yearClass),
  );
  const rated = (rating: "strong" | "weak"): string => {
    const yearClasses = curve.ages
      .filter((age) => ratingOf(age) === rating)
      .map(({ yearClass }) => yearClass);
    return yearClasses.length > 0
      ? `${words(rating)} for this waterbody: ${yearClasses.join(", ")}.`
      : "";
  };
  return (
    <Figure
      title="Catch curve"
      about={
        <>
          The <Term name="Catch curve">catch curve</Term> of {surveyName(survey).toLowerCase()}.{" "}
          Total mortality is {percent(curve.mortality.annual)} a year. {rated("strong")}{" "}
          {rated("weak")}{" "}
          {curve.ages.some(({ rating }) => rating === "unrated") &&
            "Pale points have too few fish to rate."}
        </>
      }
      keys={stockedAges.length > 0 ? [{ ...STOCKED, hollow: true }] : undefined}
      draw={(width) => ({
        height: 240,
        x: yearAxis(
          "Age",
          curve.ages.map(({ age }) => age),
          width * 2,
        ),
        y: { ...amountAxis("Catch, as a natural log"), insetTop: 10 },
        marks: [
          Plot.ruleX(curve.ages, {
            x: "age",
            y1: "predicted",
            y2: observed,
            stroke: COLORS.rule,
            strokeWidth: 2,
          }),
          Plot.line(curve.ages, { x: "age", y: "predicted", stroke: COLORS.ink }),
          stockedDots(
            stockedAges,
            { ...STOCKED, hollow: true },
            { x: ({ age }) => age, y: observed, r: 7 },
          ),
          Plot.dot(curve.ages, {
            x: "age",
            y: observed,
            r: 4,
            fill: (age: Age) => RATING_COLORS[ratingOf(age)],
          }),
          Plot.text(curve.ages, {
            x: "age",
            y: observed,
            text: ({ yearClass }: Age) =>
              yearClass === null ? "" : `’${String(yearClass).slice(2)}`,
            dy: stockedAges.length > 0 ? -18 : -11,
            stroke: "white",
            fill: COLORS.muted,
            fontSize: 11,
          }),
        ],
      })}
    />
  );
}

function Strengths({ strengths }: Pick<RecruitmentHistory, "strengths">): ReactNode {
  type Strength = (typeof strengths)[number];
  const stocked = strengths.flatMap((one) => (one.stocked ? one.yearClass : []));
  return (
    <Figure
      title="Year-class strength"
      about={
        <>
          The <Term name="Year-class strength">strength</Term> of each year class, from the ages of
          later catches. Pale bars rest on a single catch.
        </>
      }
      keys={stocked.length > 0 ? [STOCKED] : undefined}
      draw={(width) => ({
        height: 240,
        x: yearAxis(
          "Year class",
          strengths.map(({ yearClass }) => yearClass),
          width,
        ),
        y: {
          ...amountAxis("Against the average year class"),
          tickFormat: (value: number) => `${number(value)}×`,
        },
        marks: [
          Plot.rectY(strengths, {
            x1: ({ yearClass }: Strength) => yearClass - 0.38,
            x2: ({ yearClass }: Strength) => yearClass + 0.38,
            y: "strength",
            fill: ({ n }: Strength) => (n > 1 ? COLORS.blue : COLORS.midBlue),
          }),
          baseline(),
          stockedFlags(stocked),
          Plot.ruleY([1], { stroke: COLORS.ink, strokeDasharray: "3 3" }),
          tip(
            strengths,
            ({ yearClass }) => yearClass,
            ({ strength }) => strength,
            ({ yearClass, strength, se, n }) => [
              `${yearClass}: ${number(strength)}${se ? ` ± ${number(se)}` : ""} times the average`,
              `From ${plural(n, "catch", "catches")}`,
            ],
          ),
        ],
      })}
    />
  );
}
