import type { Kind } from "./kind.ts";
import { CATCH_COLUMNS, date, sample, waterbody } from "./shared-columns.ts";

export const trapNet: Kind = {
  description: "Trap or fyke net sets, with a row per fish or per group of like fish.",
  noun: "sample",
  oneOf: ["effort_nights", "effort_hours"],
  mayBeEmpty: true,
  columns: [
    waterbody,
    date,
    sample,
    {
      name: "effort_nights",
      field: "effortNights",
      level: "unit",
      type: "number",
      description: "How long the net fished, in nights of 24 hours.",
      unit: "nights",
      synonyms:
        "net nights, nights, effort net nights, nights set, nights fished, trap nights, net days, effort days, soak days, days set, days fished, number of nights, no nights, effort nn",
      possible: { above: 0, max: 100_000 },
      usual: [0.25, 7],
    },
    {
      name: "effort_hours",
      field: "effortHours",
      level: "unit",
      type: "number",
      description: "How long the net fished.",
      unit: "h",
      synonyms: "hours, hrs, hours fished, hours set, net hours",
      stems: "effort, net effort, soak, soak time, duration, set duration, time fished",
      possible: { above: 0, max: 2_400_000 },
      usual: [6, 168],
    },
    ...CATCH_COLUMNS,
  ],
  effort: ({ effortNights, effortHours }, season) => ({
    index: `trap_net_${season}`,
    amount: Number(effortNights ?? Number(effortHours) / 24),
  }),
};
