// quiz.js: the questions. It mirrors edu_ga/player/quiz_taker.py, and shows each as a slide.

const PAIR = " and ";

const plain = (text) => text.normalize("NFKC").toLowerCase().replace(/[−–]/g, "-").trim();
const wordsOf = (text) => text.match(/-?[\p{L}\p{N}.]+/gu) ?? [];

/** As `same_answer` in edu_ga/lecture/exercise.py. */
function sameAnswer(...texts) {
  const [typed, option] = texts.map((text) => plain(text).replace(/\b[1-9]\d{0,2}(,\d{3})+\b/g, (n) => n.replaceAll(",", "")));
  if (option.includes(PAIR)) {
    const named = wordsOf(typed).filter((word) => word !== "and");
    const parts = (named.length === 1 ? [...named[0]] : named).sort();
    return typed === option || parts.join() === option.split(PAIR).sort().join();
  }
  const [given, wanted] = [typed.replaceAll(",", "."), option].map((text) => text.match(/-?(\d+(\.\d+)?|\.\d+)/g) ?? []);
  if (given.length === 1 && wanted.length === 1 && !/\p{L}\d|\d\p{L}/u.test(option)) {
    const decimals = wanted[0].split(".")[1]?.length;
    return Math.abs(given[0] - wanted[0]) <= (decimals ? 0.5001 * 10 ** -decimals : 1e-9);
  }
  return typed !== "" && wordsOf(typed).join("") === wordsOf(option).join("");
}

const sentence = (strong, rest = "") => ({ spans: [[strong, true], [` ${rest}`, false]], bullet: "", depth: 0 });

class Quiz {
  given = new Map(); // by exercise; null where the answer was only revealed
  picked = [];

  /** `records` are two for each exercise: the question, with its `exercise`, and what then plays. */
  constructor(records) {
    const summary = { slide: records.at(-1)?.slide, words: [], options: [], views: [] };
    this.clicks = records.length ? [...records, summary] : [];
    for (let place = 0; place < records.length; place += 2) this.answer(place, undefined);
  }

  /** For the question at this place among the clicks. An answer stands, once it is given or shown. */
  answer(place, given) {
    const { answer, reason, feedback } = this.clicks[place].exercise;
    if (this.given.has(place)) return;
    if (typeof given === "string") given = [answer, ...Object.keys(feedback)].find((known) => sameAnswer(given, known)) ?? given;
    if (given !== undefined) this.given.set(place, given);
    const [right, stop] = [given === answer, (text) => `${text.replace(/\.$/, "")}.`];
    const slip = given && !right ? [sentence(`✗ ${stop(given)}`, Object.hasOwn(feedback, given) ? feedback[given] : "")] : [];
    const words = [...slip, sentence(`${right ? "✓ Right" : "Answer"}: ${stop(answer)}`, reason)];
    this.clicks[place + 1] = { ...this.clicks[place + 1], words };
    this.picked = [];
    this.#summarise();
  }

  /** A click in the picture. Returns the answer, once it has all its parts. */
  pick(place, part) {
    this.picked = this.picked.includes(part) ? this.picked.filter((other) => other !== part) : [...this.picked, part];
    return this.picked.length === this.clicks[place].exercise.answer.split(PAIR).length ? this.picked.join(PAIR) : null;
  }

  /** Only what was answered is scored, so a room that has only seen the answers gets no score. */
  #summarise() {
    const answered = [...this.given].filter(([, given]) => given !== null);
    const missed = answered.filter(([place, given]) => given !== this.clicks[place].exercise.answer);
    const title = answered.length ? `${answered.length - missed.length} of ${answered.length} right` : "That was the quiz";
    const words = missed.map(([place]) => sentence(`Look again at question ${this.clicks[place].slide}.`));
    this.clicks[this.clicks.length - 1] = { ...this.clicks.at(-1), title, words };
  }
}
