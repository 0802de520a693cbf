/**
 * Asks the engine (the Rust code that works out every answer) on behalf of one part of the page.
 *
 * A `Line` is like a telephone line: it carries one question at a time, and a new question hangs up
 * on the old one. So only the answer to the latest question is ever shown. A part whose question
 * failed gets the class `stale`, which says that what it shows is out of date.
 */

import { find, html } from "./dom.js";
import { UNREACHABLE, send } from "./transport.js";

/** @typedef {{ error: string, field?: string | null, line?: number | null }} Refusal */
/** @typedef {{ text: string, line: number | null }} Warning */
/** @typedef {{ exact: string, shown: string }} Exact */

/** The banner that says that the engine is busy or cannot be reached. */
const trouble = find(document, "#trouble");

/**
 * The lines that are waiting for an answer, each with the means to cancel its question.
 * @type {Map<Line, AbortController>}
 */
const waiting = new Map();

/**
 * Whether the engine was busy or unreachable for some question since the last change of a field.
 */
let isTroubled = false;

/** Hangs up on every question under way, which also stops the engine's work on them. */
export function abandonAll() {
  for (const line of waiting.keys()) line.abandon();
  isTroubled = false;
}

/** One question at a time, answered in one part of the page. */
export class Line {
  /**
   * @param {string} question  the name of the question that this line asks, such as "game"
   * @param {HTMLElement} root  the part of the page, with an `.error` box for refusals
   */
  constructor(question, root) {
    this.question = question;
    this.root = root;
    /** @type {(refusal: Refusal | null) => void} */
    this.onRefusal = (refusal) => showRefusal(find(root, ".error"), refusal);
    /** @type {(warnings: Warning[]) => void} */
    this.onWarnings = () => {};
  }

  /** Cancels the question under way, if there is one. */
  abandon() {
    waiting.get(this)?.abort();
    waiting.delete(this);
    this.root.removeAttribute("aria-busy");
  }

  /**
   * Calls `show` with the answer, unless it is refused or a newer question is asked first.
   * @param {object} fields
   * @param {(answer: any) => void} show
   * @param {"json" | "blob"} [type]
   */
  async ask(fields, show, type = "json") {
    this.abandon();
    const call = new AbortController();
    waiting.set(this, call);
    this.root.setAttribute("aria-busy", "true");
    const reply = await send({ question: this.question, ...fields }, type, call.signal).catch(() => null);
    if (waiting.get(this) !== call) return;
    waiting.delete(this);
    this.root.removeAttribute("aria-busy");

    // A busy engine (503) and an unreachable one are not the fault of anything typed, and asking
    // again may cure both. So they go in the banner, which has a button to try again.
    const why = reply ? reply.status === 503 && sentence(reply.body.error) : UNREACHABLE;
    if (why) find(trouble, "span").textContent = why;
    isTroubled ||= Boolean(why);
    trouble.hidden = !isTroubled;
    this.root.classList.toggle("stale", reply?.status !== 200);
    if (!reply || why) return;
    this.onRefusal(reply.status === 200 ? null : reply.body);
    this.onWarnings(reply.body.warnings ?? []);
    if (reply.status === 200) show(reply.body);
  }
}

/**
 * Gives a message a capital letter, if it starts with a plain word and not with a file's name.
 * @type {(text: string) => string}
 */
const sentence = (text) => text.replace(/^[a-z]+ /, (word) => word[0].toUpperCase() + word.slice(1));

/**
 * Shows a refusal in `box`, and marks the input field at fault. Passing null clears both.
 * @param {HTMLElement} box
 * @param {Refusal | null} refusal
 */
export function showRefusal(box, refusal) {
  box.hidden = !refusal;
  box.textContent = refusal && sentence(refusal.error);
  box.dataset.field = refusal?.field ?? "";
  // A field is marked as long as any error box in the visible view blames it.
  const section = "main > :not([hidden])";
  for (const field of document.querySelectorAll(`#model [name], ${section} [name]`)) {
    const blame = `${section} .error[data-field="${field.getAttribute("name")}"]`;
    field.setAttribute("aria-invalid", `${document.querySelector(blame) !== null}`);
  }
}

/** @type {(box: HTMLElement, warnings: Warning[]) => void} */
export function showWarnings(box, warnings) {
  box.replaceChildren(...warnings.map(({ text }) => html("p", { class: "warning" }, sentence(text))));
}
