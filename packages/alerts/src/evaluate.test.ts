import { expect, it } from "vitest";
import { evaluateAlerts } from "./evaluate.ts";
import { evidenceOf, lake } from "./evidence.fixture.ts";
import { AlertSettings } from "./rules.ts";

/** Follows one lake's `weak_year_class` alert. Each step returns "change" or "change, told". */
function timeline() {
  const state = { alert: undefined, now: new Date("2021-01-01") };
  const step = (lakes, settings = {}) => {
    const known = state.alert ? [{ rule: "weak_year_class", waterbody: "A", ...state.alert }] : [];
    const transition = evaluateAlerts(
      evidenceOf(lakes),
      AlertSettings.parse(settings),
      known,
      state.now,
    ).find(({ rule }) => rule === "weak_year_class");
    state.alert = transition?.status ?? state.alert;
    return transition && `${transition.change}${transition.notify ? ", told" : ""}`;
  };
  const observe = (value, yearClass = 2020) =>
    step([lake([], { recruits: [{ yearClass, value }] })]);
  return { state, step, observe };
}

it("opens, stays quiet, escalates, resolves and reopens", () => {
  const { observe } = timeline();
  expect([9, 3, 3, 2, 0, 2, 9, 9, 1].map((value) => observe(value))).toEqual([
    undefined,
    "opened, told",
    undefined,
    "null",
    "escalated, told",
    "null",
    "resolved, told",
    undefined,
    "reopened, told",
  ]);
});

it("is not resolved by missing data", () => {
  const { state, step, observe } = timeline();
  observe(3);
  expect(step([lake([])])).toBeUndefined();
  expect(state.alert.state).toBe("open");
});

it("stays acknowledged until a newer year class is weak too", () => {
  const { state, observe } = timeline();
  observe(3);
  state.alert.state = "acknowledged";
  observe(2);
  expect(state.alert.state).toBe("acknowledged");
  expect(observe(2, 2021)).toBe("renewed, told");
  expect(state.alert.state).toBe("open");
});

it("tells nothing during a silence, and speaks once when it ends", () => {
  const { state, observe } = timeline();
  observe(3);
  state.alert.silencedUntil = new Date("2021-06-01");
  expect(observe(0)).toBe("escalated");
  state.now = new Date("2021-06-01");
  expect([observe(0), observe(0)]).toEqual(["unsilenced, told", undefined]);
});

it("is withdrawn when its rule is switched off, or its lake leaves the assessment", () => {
  const { state, step, observe } = timeline();
  observe(3);
  expect(step([lake([3])], { weak_year_class: { enabled: false } })).toBe("resolved, told");
  observe(3);
  expect(step([])).toBe("resolved, told");
  expect(state.alert.message).toBe("A has left the assessment.");
});

it("does not open on a year class from before `since`", () => {
  const { step } = timeline();
  expect(step([lake([3])], { weak_year_class: { since: 2021 } })).toBeUndefined();
  expect(step([lake([3])], { weak_year_class: { since: 2020 } })).toBe("opened, told");
});
