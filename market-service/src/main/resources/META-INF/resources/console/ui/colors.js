// Colours that stay apart under the common kinds of colour blindness, on a dark ground.

/** Okabe and Ito's palette, with its blue lightened and grey for its black. */
export const SERIES = ["#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#5b7cfa", "#d55e00", "#b9c5d3"];
export const OTHER = "#66768a";
export const INK = { text: "#9aaabd", grid: "#202c3b", bright: "#e8eef5" };

/** Even steps along viridis, without its darkest end. Lightness alone gives the order. */
const SCALE = [
  [65, 68, 135],
  [42, 120, 142],
  [34, 168, 132],
  [122, 209, 81],
  [253, 231, 37],
];

export const SCALE_GRADIENT = `linear-gradient(to right, ${SCALE.map((rgb) => `rgb(${rgb})`)})`;

/**
 * A colour mixed with the panel's, for large areas that must not glare or show what they cover.
 * @param {string} hex
 */
export function subdued(hex) {
  const panel = [0x12, 0x1b, 0x27];
  return `rgb(${panel.map((ground, i) => Math.round(0.2 * ground + 0.8 * parseInt(hex.slice(1 + 2 * i, 3 + 2 * i), 16)))})`;
}

/**
 * A fill, and an ink that can be read on it.
 * @param {number} share from 0 to 1
 */
export function scaleColor(share) {
  const place = Math.min(1, Math.max(0, share)) * (SCALE.length - 1);
  const below = Math.min(SCALE.length - 2, Math.floor(place));
  const rgb = SCALE[below].map((low, i) => Math.round(low + (SCALE[below + 1][i] - low) * (place - below)));
  return { fill: `rgb(${rgb})`, ink: share < 0.29 ? "#ffffff" : "#06101a" };
}
