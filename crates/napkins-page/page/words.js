/**
 * The sentences that the page shows about strategies and moves.
 *
 * The engine (the Rust code that works out every answer) labels each move with a `rule`. That is
 * one of the paper's steps, W2 to W4 for trap setting and S2 and S3 for napkin shunning, or else a
 * short phrase. A gap is a run of empty seats.
 */

/** @typedef {import("./table.js").Move} Move */

/**
 * A few words on each built-in strategy, by name. `src/files.rs` writes them into the page.
 * @type {Record<string, string | undefined>}
 */
export const TAGS = Object.fromEntries(document.body.dataset.strategies?.split(";").map((it) => it.split(":")) ?? []);

/** The names of the built-in strategies, in the engine's order. */
export const STRATEGIES = Object.keys(TAGS);

/**
 * A sentence on each strategy, by name. One with no sentence here keeps its words from `TAGS`.
 * @type {Record<string, string | undefined>}
 */
export const BLURBS = {
  ...TAGS,
  random: "Conway’s maître d’ has no plan, and picks any empty seat.",
  blind: "Pike’s maître d’ cannot see the napkins, and fixes the worst order in advance.",
  trap: "Winkler’s maître d’ leaves one seat empty between two diners, and hopes both reach in.",
  shun: "This maître d’ seats two diners side by side, and hopes both spurn the napkin between.",
  "shun-mod3": "Shunning, but some gaps are cut one seat to the left of their middle.",
  optimal: "No maître d’ who sees only the napkins taken does more harm, on average.",
  clairvoyant: "This maître d’ knows which way every diner will reach before anyone sits.",
  kindest: "No maître d’ who sees only the napkins taken does less harm, on average.",
  order: "An order of your own, fixed before anyone arrives.",
  rule: "The rule that you wrote under Invent.",
};

/**
 * The explanation of a move, by its `rule`.
 * @type {Record<string, string | undefined>}
 */
const REASONS = {
  start: "Every seat at an empty round table is alike, so this one is called seat 1.",
  W2: "The last diner reached the way that the seating is going. Skip a seat: if the newcomer reaches back, whoever sits in that trap gets no napkin.",
  W3: "The last diner reached backwards, so a trap here would fail. Take the very next seat.",
  W4: "There is no room for another trap. Fill the empty seats in turn, and spring those set.",
  S2: "The last diner left the ringed napkin. Seat the newcomer on its other side: if both shun it, nobody can have it, and someone must go without.",
  S3: "The last diner left no napkin beside an empty seat. Start afresh, in the middle of the leftmost gap.",
  "by your strategy": "Your script looked at the whole table, and named this seat.",
  "drawn from a list": "Your script listed several seats, and this one was drawn.",
  "the last seat": "Only one seat was left.",
  "at random": "Any empty seat was as likely as this one.",
  "fixed in advance": "This seat was settled before anyone arrived.",
  "planned from every preference":
    "Knowing every preference, the maître d’ has planned each victim’s seat between two diners who will reach towards it.",
};

/** What each of the paper's steps is for. @type {Record<string, string | undefined>} */
const PURPOSES = {
  W2: "set a trap",
  W3: "close up",
  W4: "spring the traps",
  S2: "shun a napkin",
  S3: "halve a gap",
};

/**
 * A short label for a move, such as "set a trap (W2)".
 * @type {(move: Move) => string}
 */
export const purpose = ({ rule }) => (PURPOSES[rule] ? `${PURPOSES[rule]} (${rule})` : rule);

/**
 * A description of the gap in which a move was made, by the move's `rule`.
 * @type {Record<string, string | undefined>}
 */
const GAPS = {
  "rule for a right gap": "a napkin at its right end only",
  "rule for a left gap": "a napkin at its left end only",
  "rule for an inner gap": "no napkin at either end, so someone in it must go without",
  "rule for an outer gap": "a napkin at both ends",
};

/**
 * Why a strategy picked its seat within the gap, by the strategy's name.
 * @type {Record<string, string | undefined>}
 */
const AIMS = {
  optimal: "No seat in it does more harm than this one, on average.",
  kindest: "No seat in it does less harm than this one, on average.",
};

/**
 * Why `strategy` made a move.
 * @param {Move} move
 * @param {string} strategy
 */
export function reason({ rule }, strategy) {
  const aim = AIMS[strategy] ?? "The rule picks this seat in it.";
  if (GAPS[rule]) return `The shaded gap has ${GAPS[rule]}. ${aim}`;
  const shift = rule === "S3" && strategy === "shun-mod3";
  const proviso = " (One seat sooner, if that is the 4th, 7th, 10th, … seat of the gap.)";
  return (REASONS[rule] ?? rule) + (shift ? proviso : "");
}

/**
 * What a diner did on sitting down.
 * @param {Move} move
 */
export function reach({ diner, prefers, french, took, fate }) {
  const start = `Diner ${diner}${french ? ", who is French," : ""} reaches ${prefers}`;
  if (fate === "happy") return `${start} and takes the napkin.`;
  if (took) return `${start}, finds it gone, and takes the ${took} one.`;
  return `${start}, finds ${french ? "it" : "both napkins"} gone, and is napkinless.`;
}

/**
 * A fraction if it is short enough to take in, or else a decimal.
 * @param {import("./line.js").Exact} number
 */
export const brief = ({ exact, shown }) => (exact.length <= 5 ? exact : shown);

/**
 * Joins numbers as alternatives, as in “2, 4 or 8”.
 * @param {number[]} numbers
 */
export const either = (numbers) =>
  new Intl.ListFormat("en-GB", { type: "disjunction" }).format(numbers.map(String));
