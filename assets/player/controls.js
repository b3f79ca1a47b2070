// controls.js: everything round the stage. Text from the recording is only ever set as textContent.

const byId = (id) => document.getElementById(id);
const buttonsFor = (command) => document.querySelectorAll(`[data-command="${command}"]`);

function made(tag, properties) {
  return Object.assign(document.createElement(tag), properties);
}

/** What never changes: the opening card, the help, and the buttons' hints. */
function showFixedText(player) {
  byId("problem").textContent = player.about.intro?.problem;
  byId("watch").textContent = player.about.intro?.watch;
  byId("caption").hidden = !player.about.captions;
  for (const { command, shown, meaning } of player.about.keys) {
    if (!(command in player.commands)) continue;
    byId("keys").append(made("dt", { textContent: shown }), made("dd", { textContent: meaning }));
    for (const button of buttonsFor(command)) button.title = `${meaning} (${shown})`;
  }
}

function showControls(player) {
  const { moment } = player;
  for (const [role, colour] of Object.entries(player.about.themes[player.theme])) {
    document.documentElement.style.setProperty(`--${role}`, colour);
  }
  for (const card of ["intro", "help"]) byId(card).hidden = player.card !== card;
  byId("blank").hidden = !player.blank;
  byId("remark").textContent = player.notice;
  byId("speed").textContent = `${player.speed}×`;
  byId("play").classList.toggle("playing", player.playing);
  showSlide(player);
  showButtons(player);
  if (player.click) return;
  showCrumbs(player);
  showTimeline(byId("run"), player.run.steps, moment.path[0], player.run.improvements);
  showTimeline(byId("steps"), player.siblings, moment.number, []);
  byId("steps").hidden = moment.path.length === 1;
}

function showCrumbs(player) {
  const crumbs = [];
  for (let moment = player.moment; moment.outer; moment = moment.outer) {
    const counted = moment === player.moment && !moment.outer.outer && moment.label.endsWith(` ${moment.number}`);
    const textContent = counted ? `${moment.label} of ${player.run.length - 1}` : moment.label;
    crumbs.unshift(made("button", { textContent, onclick: () => player.do(moment) }));
  }
  byId("crumbs").replaceChildren(...crumbs);
}

function showButtons(player) {
  const { moment, run, stop, clicks } = player;
  const usable = player.click
    ? { previous: stop > 0, next: stop < clicks.length - 1 || player.playing, in: moment && !player.inQuiz, tour: moment }
    : {
        previous: before(moment),
        next: after(moment),
        in: moment.steps.length,
        out: moment.path.length > 1,
        watch: player.moments.has(run.prefix + run.best),
        tour: clicks.length,
        panel: player.view.spare.length,
        ancestry: run.steps.at(-1).ancestry,
      };
  for (const [command, can] of Object.entries(usable)) {
    for (const button of buttonsFor(command)) button.setAttribute("aria-disabled", !can);
  }
  byId("tour").hidden = player.inQuiz;
  byId("quiz").hidden = !player.quiz.clicks.length;
  byId("quiz").textContent = player.inQuiz ? "End the quiz" : "Quiz";
  byId("tour").textContent = player.click ? "Replay" : player.lastStop === null ? "Tour" : "Slide";
}

/** Improvements are marked above the line; below it, the steps that can be opened, if only some can. */
function showTimeline(timeline, steps, here, improvements) {
  const [min, max] = [steps[0].number, steps.at(-1).number];
  Object.assign(timeline.querySelector("input"), { min, max, value: here });
  if (timeline.steps === steps) return;
  timeline.steps = steps;
  const mark = (className) => (number) => {
    return made("i", { className, style: `left: ${(100 * (number - min)) / (max - min || 1)}%` });
  };
  const openable = steps.filter((step) => step.steps.length).map((step) => step.number);
  const marks = [
    ...improvements.filter((number) => min <= number && number <= max).map(mark("improvement")),
    ...(openable.length < steps.length ? openable : []).map(mark("openable")),
  ];
  timeline.querySelector(".marks").replaceChildren(...marks);
}
