/**
 * Where each place at the table is drawn: round a ring, or in rows if that would be too small to read.
 *
 * A place has units of its own, with the chair at the origin and the table above it.
 */

import { svg } from "./dom.js";

export const [WIDTH, CHAIR, PLATE] = [46, 18, -47];
const RIM = -23;

/** The narrowest place that can be read and touched, in CSS pixels. */
const LEAST_PIXELS = 30;

/**
 * @typedef {object} Layout
 * @property {string} viewBox
 * @property {SVGElement[]} cloth
 * @property {string} centre  the transform of the caption
 * @property {(chair: number, along?: number) => string} place  that of a chair, or of a point so many places to its right
 * @property {(chair: number) => number} tilt  the degrees that turn a chair's lettering upright
 * @property {number[]} breaks  the chairs that begin a row
 */

/**
 * Seat 1 is at the top, as in the figures. Null if `n` places are too many for a ring `pixels` wide.
 * @type {(n: number, pixels: number) => Layout | null}
 */
export function ring(n, pixels) {
  const edge = 300;
  // The plates must fit side by side round their own circle, which is inside that of the chairs.
  const radius = Math.max(165, (n * WIDTH) / (2 * Math.PI) - PLATE / 2);
  const scale = edge / (radius + CHAIR + 19);
  if (n > 12 && (WIDTH * scale * pixels) / (2 * edge) < LEAST_PIXELS) return null;
  const rim = (radius + RIM) * scale;
  /** @type {(position: number) => number} */
  const tilt = (position) => (360 * position) / n - 180;
  return {
    viewBox: `${-edge} ${-edge} ${2 * edge} ${2 * edge}`,
    cloth: [svg("circle", { class: "cloth", r: rim }), svg("circle", { class: "inlay", r: rim - 52 * scale })],
    centre: "",
    place: (chair, along = 0) => `scale(${scale}) rotate(${-tilt(chair + along)}deg) translateY(${radius}px)`,
    tilt,
    breaks: [],
  };
}

/**
 * The table unrolled, to be read like a page. The diners face up it, so their right is the reader's.
 * @type {(n: number, pixels: number) => Layout}
 */
export function rows(n, pixels) {
  const [pitch, top] = [108, 112];
  const each = Math.max(5, Math.floor(pixels / 41) - 1);
  const breaks = Array.from({ length: Math.ceil(n / each) }, (_, row) => row * each);
  const width = (each + 1) * WIDTH;
  /** @type {(y: number, seats: number, height: number) => SVGElement} */
  const strip = (y, seats, height) =>
    svg("rect", { class: "cloth", x: 6, y, width: (seats + 1) * WIDTH - 12, height, rx: 8 });
  const strips = breaks.map((first, row) => strip(top + row * pitch + PLATE - 20, Math.min(each, n - first), 44));
  return {
    viewBox: `0 0 ${width} ${top + breaks.length * pitch - 66}`,
    cloth: [strip(2, each, 34), ...strips],
    centre: `translate(${width / 2} 19)`,
    place: (chair, along = 0) =>
      `translate(${((chair % each) + 1 + along) * WIDTH}px, ${top + Math.floor(chair / each) * pitch}px)`,
    tilt: () => 0,
    breaks,
  };
}
