/** Blue against orange, which every common kind of color blindness tells apart. */
export const COLORS = {
  ink: "#17303c",
  muted: "#566872",
  faint: "#9aa9b1",
  rule: "#e2e7e9",
  blue: "#1d6a8c",
  midBlue: "#8dbcd3",
  paleBlue: "#d6e8f0",
  green: "#00795a",
  orange: "#bc4a14",
  midOrange: "#e38a3f",
  paleOrange: "#fbe9dc",
};

/** Okabe and Ito's colors. Each series has its own dashes too. */
const SERIES = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#17303c"];
const DASHES = [undefined, "7 3", "2 3", "10 3 2 3", "4 4"];

export function seriesStyle(position: number): { color: string; dashes: string | undefined } {
  return {
    color: SERIES[position % SERIES.length] ?? COLORS.ink,
    dashes: DASHES[position % DASHES.length],
  };
}

/** For each fifth of a chance, from 0 up. */
const CHANCE_COLORS = ["#2b7ba0", "#9cc6da", "#f3cf8f", COLORS.midOrange, "#a63c0c"];

export function chanceColor(chance: number): string {
  return CHANCE_COLORS[Math.min(4, Math.floor(chance * 5))] ?? COLORS.faint;
}
