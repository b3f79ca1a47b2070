// player.js: where the reader is, and how each command moves them. It mirrors edu_ga/player/player.py.

const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];
const NO_PICTURE = { caption: "", panels: [], spare: [] };
const UPRIGHT_PHONE = matchMedia("(max-width: 760px) and (orientation: portrait)"); // as in player.css
const ANYWHERE = ["theme", "blank", "full-screen", "help", "faster", "slower", "speed", "quiz"]; // the same on a slide

class Player {
  playing = false;
  speed = 1;
  panel = null; // the name of the spare panel asked for
  stop = null; // the place of the lecture's click that is shown, or null in a replay
  lastStop = null; // where U leads back to
  step = 0; // within a click that plays
  card = null; // "intro" or "help"
  ancestry = false; // whether the winner's family tree is shown
  blank = false;
  notice = "";
  #timer = 0;
  #left = null; // the place that Z leads back to, in the quiz or out of it

  /** `changed` is called after every command. */
  constructor(recording, changed) {
    Object.assign(this, recording, { changed });
    this.theme = this.about.theme;
    this.moment = this.moments.get(this.about.opening) ?? this.runs[0]?.steps[0];
    this.quiz = new Quiz(this.clicks.filter((click) => click.quiz));
    this.clicks = this.slides = this.clicks.filter((click) => !click.quiz);
    if (!this.about.opening) this.stop = 0;
    this.card = this.about.intro && !this.about.asks && "intro";
    if (this.about.asks) this.commands.quiz();
  }

  get click() {
    return this.clicks[this.stop];
  }

  get inQuiz() {
    return this.clicks === this.quiz.clicks;
  }

  /** A student's answer to the question that is shown; null only reveals it. */
  answer(given) {
    this.quiz.answer(this.stop, given);
    this.#visit(this.stop + 1, true);
  }

  get run() {
    return this.moment?.run;
  }

  get siblings() {
    return this.moment.outer.steps;
  }

  get seconds() {
    return (this.click ?? this.moment).seconds / this.speed;
  }

  get view() {
    if (this.click) return this.click.views[this.step] ?? NO_PICTURE;
    return this.ancestry ? this.moment.ancestry : this.moment.view;
  }

  get panels() {
    if (this.view.narrow && UPRIGHT_PHONE.matches) return this.view.narrow;
    const spare = this.view.spare.find((panel) => panel.name === this.panel);
    return spare ? [...this.view.panels.slice(0, -1), spare] : this.view.panels;
  }

  /** Carry out one of `commands` or a function, or else go to a moment. */
  do(what) {
    const wasCard = this.card;
    [this.card, this.notice] = [null, ""];
    if (this.blank) this.blank = false;
    else if (typeof what === "function") what();
    else if (typeof what !== "string") this.#go(what);
    else if (this.click && !ANYWHERE.includes(what)) this.slideCommands[what]?.();
    else this.commands[what](wasCard);
    this.#settle(what === "play" ? 0.2 : 1); // answer the key at once
  }

  /** None that a clicker sends leaves the lecture. */
  slideCommands = {
    next: () => {
      if (this.click.exercise) this.answer(null);
      else this.#visit(this.stop + !this.playing, !this.playing);
    },
    play: () => this.slideCommands.next(),
    previous: () => this.#visit(this.stop - 1, false),
    first: () => this.#visit(0, false),
    last: () => this.#visit(this.clicks.length - 1, false),
    "next-improvement": () => this.turnTo(this.click.slide + 1),
    "previous-improvement": () => this.turnTo(this.click.slide - 1),
    in: () => {
      const shows = (click) => click.moment;
      const near = this.clicks.slice(0, this.stop + 1).findLast(shows) ?? this.clicks.find(shows);
      if (near) this.#go(this.moments.get(near.moment));
    },
    tour: () => (this.inQuiz ? this.commands.quiz() : this.slideCommands.in()),
  };

  commands = {
    play: () => {
      [this.playing, this.ancestry] = [!this.playing, false];
      if (this.playing && this.moment === this.siblings.at(-1)) this.moment = this.siblings[0];
    },
    next: () => this.#go(after(this.moment)),
    previous: () => this.#go(before(this.moment)),
    in: () => {
      if (this.moment.hasSteps && !this.moment.steps.length) {
        this.notice = "These steps are not in this page. Those that its slides show are.";
      }
      this.#go(this.moment.steps[0]);
    },
    out: () => this.#go(this.moments.get(this.moment.outer.id)),
    first: () => this.#go(this.siblings[0]),
    last: () => this.#go(this.siblings.at(-1)),
    "next-improvement": () => {
      this.#go(this.#improvements().find((top) => top.number > this.moment.path[0]) ?? this.run.steps.at(-1));
    },
    "previous-improvement": () => {
      this.#go(this.#improvements().findLast((top) => top.number < this.moment.path[0]) ?? this.run.steps[0]);
    },
    watch: () => {
      const best = this.moments.get(this.run.prefix + this.run.best);
      this.#go(best?.steps[0] ?? best);
      this.playing = best?.steps.length > 1;
    },
    faster: () => (this.speed = SPEEDS[SPEEDS.indexOf(this.speed) + 1] ?? this.speed),
    slower: () => (this.speed = SPEEDS[SPEEDS.indexOf(this.speed) - 1] ?? this.speed),
    speed: () => (this.speed = this.speed < 4 ? this.speed * 2 : 0.5),
    panel: () => {
      const names = this.view.spare.map((panel) => panel.name);
      this.panel = names[names.indexOf(this.panel) + 1] ?? null;
    },
    tour: () => this.#visit(this.lastStop ?? 0, false),
    quiz: () => {
      if (!this.quiz.clicks.length) return;
      const [here, there] = [{ stop: this.stop, lastStop: this.lastStop }, this.#left ?? { stop: 0 }];
      [this.clicks, this.#left] = [this.inQuiz ? this.slides : this.quiz.clicks, here];
      Object.assign(this, there, { playing: false });
      this.#visit(there.stop, false);
    },
    ancestry: () => {
      const end = this.run.steps.at(-1);
      const shows = Boolean(end.ancestry) && !this.ancestry;
      if (shows) this.#go(end);
      this.ancestry = shows;
    },
    theme: () => (this.theme = (this.theme + 1) % this.about.themes.length),
    blank: () => ([this.blank, this.playing] = [true, false]),
    "full-screen": () => {
      if (document.fullscreenElement) document.exitFullscreen();
      else if (document.fullscreenEnabled) document.documentElement.requestFullscreen();
    },
    intro: (wasCard) => (this.card = wasCard === "intro" ? null : this.about.intro && "intro"),
    help: (wasCard) => (this.card = wasCard === "help" ? null : "help"),
    escape: (wasCard) => wasCard || (this.lastStop === null || this.ancestry ? this.#go(this.moment) : this.commands.tour()),
  };

  /** To a moment of a replay, from a slide too. */
  #go(moment) {
    Object.assign(this, { moment: moment ?? this.moment, playing: false, stop: null, ancestry: false });
  }

  #visit(stop, plays) {
    if (!this.clicks[stop]) return;
    const last = Math.max(0, this.clicks[stop].views.length - 1);
    Object.assign(this, { stop, lastStop: stop, step: plays ? 0 : last, playing: plays && last > 0, ancestry: false });
  }

  turnTo(slide) {
    this.#visit(this.clicks.findIndex((click) => click.slide === slide), true);
  }

  #improvements() {
    return this.run.steps.filter((top) => this.run.improvements.includes(top.number));
  }

  /** Playing stops at the last moment of the current depth. */
  #settle(wait) {
    clearTimeout(this.#timer);
    this.playing &&= this.click ? this.step < this.click.views.length - 1 : this.moment !== this.siblings.at(-1);
    if (this.playing) {
      this.#timer = setTimeout(() => {
        if (this.click) this.step += 1;
        else this.moment = after(this.moment);
        this.#settle(1);
      }, 1000 * wait * this.seconds);
    }
    this.changed(this);
  }
}

/** As in a debugger, the step after the last one inside a moment is the one after that moment. */
function after(moment) {
  const siblings = moment.outer?.steps;
  return siblings && (siblings[siblings.indexOf(moment) + 1] ?? after(moment.outer));
}

function before(moment) {
  const siblings = moment.outer.steps;
  return siblings[siblings.indexOf(moment) - 1] ?? (moment.path.length > 1 ? moment.outer : undefined);
}
