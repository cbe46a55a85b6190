import { defineGear, type GearNaming } from "./gear.ts";

/** A net that is set and later lifted, whose catch rates are per net-night. */
export function defineNetGear(naming: GearNaming) {
  return defineGear({
    ...naming,
    effortColumns: [
      {
        name: "effort_nights",
        field: "effortNights",
        level: "record",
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
        level: "record",
        type: "number",
        description: "How long the net fished.",
        unit: "h",
        synonyms: "hours, hrs, hours fished, hours set, net hours",
        stems: "effort, net effort, soak, soak time, duration, set duration, time fished",
        possible: { above: 0, max: 2_400_000 },
        usual: [6, 168],
      },
    ],
    efforts: [
      {
        per: "net-night",
        quantity: "duration",
        amount: ({ effortHours, effortNights }) => (effortHours ? effortHours / 24 : effortNights),
      },
    ],
  });
}
