/** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
const OKABE_ITO = {
  blue: "#0072b2",
  sky: "#56b4e9",
  green: "#009e73",
  orange: "#e69f00",
  vermilion: "#d55e00",
  purple: "#cc79a7",
};

/** Colour never carries a meaning alone: lanes have labels, and lines differ in lightness or dashes. */
export const COLOURS = {
  ink: "#1c2530",
  muted: "#5a6572",
  faint: "#aab2bc",
  optimal: OKABE_ITO.blue,
  baseline: OKABE_ITO.orange,
  good: OKABE_ITO.blue,
  used: OKABE_ITO.sky,
  caution: OKABE_ITO.orange,
  danger: OKABE_ITO.vermilion,
  injected: OKABE_ITO.purple,
  measure: OKABE_ITO.green,
};

/** For lines that are alike but for their name. */
export const SERIES_COLOURS = [
  OKABE_ITO.blue,
  OKABE_ITO.orange,
  OKABE_ITO.green,
  OKABE_ITO.purple,
  COLOURS.ink,
  OKABE_ITO.sky,
];

/** Shading behind the lines of a plot. */
export const TINTS = { caution: "#fdf0d3", danger: "#f6d5bf", injected: "#f5e2ed", absent: "#dfe3e8" };
