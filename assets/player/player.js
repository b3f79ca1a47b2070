// player.js: where the reader is, and how each command moves them. It mirrors edu_ga/player/player.py.

const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16];

class Player {
  playing = false;
  speed = 1;
  panel = null; // the name of the spare panel asked for
  stop = null; // the tour's current stop, from 0
  card = null; // "intro" or "help"
  ancestry = false; // whether the winner's family tree is shown
  blank = false;
  notice = "";
  #timer = 0;

  /** `changed` is called after every command. */
  constructor(recording, changed) {
    Object.assign(this, recording, { changed });
    this.theme = this.about.theme;
    this.tour = this.about.tour.filter((stop) => this.moments.has(stop.id));
    this.moment = this.moments.get(this.about.opening);
    this.card = this.about.intro && "intro";
  }

  get siblings() {
    return this.moment.outer.steps;
  }

  get seconds() {
    return this.moment.seconds / this.speed;
  }

  get view() {
    return this.ancestry ? this.moment.ancestry : this.moment.view;
  }

  get panels() {
    const spare = this.view.spare.find((panel) => panel.name === this.panel);
    return spare ? [...this.view.panels.slice(0, -1), spare] : this.view.panels;
  }

  /** Carry out one of `commands`, or else go to a moment. */
  do(what) {
    const wasCard = this.card;
    [this.card, this.notice] = [null, ""];
    if (this.blank) this.blank = false;
    else if (typeof what === "string") this.commands[what](wasCard);
    else this.#go(what);
    this.#settle(what === "play" ? 0.2 : 1); // answer the key at once
  }

  commands = {
    play: () => {
      [this.playing, this.ancestry] = [!this.playing, false];
      if (this.playing && this.moment === this.siblings.at(-1)) this.moment = this.siblings[0];
    },
    next: () => (this.stop === null ? this.#go(after(this.moment)) : this.#visit(this.stop + 1)),
    previous: () => (this.stop === null ? this.#go(before(this.moment)) : this.#visit(this.stop - 1)),
    in: () => {
      if (this.moment.hasSteps && !this.moment.steps.length) {
        this.notice = "These steps are not in this page. Those of the tour, and of the best solution, are.";
      }
      this.#go(this.moment.steps[0]);
    },
    out: () => this.#go(this.moments.get(this.moment.outer.id)),
    first: () => this.#go(this.siblings[0]),
    last: () => this.#go(this.siblings.at(-1)),
    "next-improvement": () => {
      this.#go(this.#improvements().find((top) => top.number > this.moment.path[0]) ?? this.root.steps.at(-1));
    },
    "previous-improvement": () => {
      this.#go(this.#improvements().findLast((top) => top.number < this.moment.path[0]) ?? this.root.steps[0]);
    },
    watch: () => {
      const best = this.moments.get(this.about.best);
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
    tour: () => (this.stop === null ? this.#visit(0) : (this.stop = null)),
    ancestry: () => {
      const end = this.root.steps.at(-1);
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
    escape: (wasCard) => wasCard || this.#go(this.moment),
  };

  /** Any move of the reader's own ends the tour. */
  #go(moment) {
    Object.assign(this, { moment: moment ?? this.moment, playing: false, stop: null, ancestry: false });
  }

  #visit(stop) {
    stop = Math.max(0, stop);
    this.#go(this.moments.get(this.tour[stop]?.id));
    if (stop < this.tour.length) this.stop = stop;
    else this.notice = "That was the tour. The arrows now go step by step.";
  }

  #improvements() {
    return this.root.steps.filter((top) => this.about.improvements.includes(top.number));
  }

  /** Playing stops at the last moment of the current depth. */
  #settle(wait) {
    clearTimeout(this.#timer);
    this.playing &&= this.moment !== this.siblings.at(-1);
    if (this.playing) {
      this.stop = null;
      this.#timer = setTimeout(() => {
        this.moment = after(this.moment);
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
