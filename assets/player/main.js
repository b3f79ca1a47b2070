// main.js: joins the recording, the stage and the controls to the keys, the pointer and the address bar.

const GLIDE = 0.5; // seconds
const KEY_NAMES = { " ": "space", PageUp: "page up", PageDown: "page down" };
const BROWSERS_OWN = ["F1", "F5", "F11"];

function redrawer(stage) {
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  let shown = {};
  return (player) => {
    const { moment, click, view, panel, theme } = player;
    const narrow = UPRIGHT_PHONE.matches;
    if (view !== shown.view || click !== shown.click || panel !== shown.panel || theme !== shown.theme || narrow !== shown.narrow) {
      const glide = player.playing ? Math.min(GLIDE, 0.8 * player.seconds) : GLIDE;
      const still = theme !== shown.theme || click?.slide !== shown.click?.slide || calm.matches;
      const showCaption = () => (byId("caption").textContent = view.caption);
      stage.show(player.panels, (number) => player.colours[number][theme], still ? 0 : glide, showCaption);
      if (shown.view && !player.playing && !player.inQuiz) rememberAddress(click ? `slide-${click.slide}` : moment.id);
      shown = { view, click, panel, theme, narrow };
    }
    showControls(player);
  };
}

function rememberAddress(id) {
  try {
    history.replaceState(null, "", `#${id}`);
  } catch {
    // A page inside a notebook has no address of its own.
  }
}

function followAddress(player) {
  const follow = () => {
    const moment = player.moments.get(location.hash.slice(1));
    const slide = location.hash.match(/^#slide-(\d+)$/);
    if ((moment || slide) && player.inQuiz) player.do("quiz");
    if (moment) player.do(moment);
    else if (slide) player.do(() => player.turnTo(Number(slide[1])));
  };
  addEventListener("hashchange", follow);
  follow();
}

function listenToKeys(player) {
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || BROWSERS_OWN.includes(event.key)) return;
    if (event.target.matches("#slide input")) return;
    const option = player.click?.exercise && player.click.options[event.key - 1];
    if (option) return player.do(() => player.answer(option.text));
    const name = KEY_NAMES[event.key] ?? event.key.replace("Arrow", "").toLowerCase();
    const command = player.about.keys.find((binding) => binding.keys.includes(name))?.command;
    const onControl = event.target !== document.body;
    if (!(command in player.commands) || (event.target.matches("button") && ["space", "enter"].includes(name))) return;
    if (name === "tab" && (onControl || event.shiftKey || player.card)) return;
    player.do(command);
    // After the last panel, Tab goes on to the buttons, so that the keyboard is never trapped.
    if (name !== "tab" || player.panel) event.preventDefault();
  });
}

function listenToPointer(player) {
  addEventListener("click", (event) => {
    const command = event.target.closest("[data-command]")?.dataset.command;
    const goal = goalAt(player, event);
    const part = player.click?.exercise && shapeAt(event, "goto")?.goto.match(/^pick:(.*)/)?.[1];
    if (part) player.do(() => ((given) => given && player.answer(given))(player.quiz.pick(player.stop, part)));
    else if (command ?? goal) player.do(command ?? goal);
    else if (player.blank) player.do("escape");
    if (event.detail && !event.target.matches("#slide input")) document.activeElement.blur(); // or else Space would press that button again
  });
  byId("board").addEventListener("pointermove", (event) => {
    byId("board").title = player.click?.exercise ? "" : (shapeAt(event, "tip")?.tip ?? "");
    byId("board").style.cursor = goalAt(player, event) ? "pointer" : "";
  });
  for (const timeline of document.querySelectorAll(".timeline")) {
    timeline.addEventListener("input", ({ target }) => {
      const distance = (step) => Math.abs(step.number - target.value);
      player.do(timeline.steps.reduce((nearest, step) => (distance(step) < distance(nearest) ? step : nearest)));
    });
  }
}

function goalAt(player, event) {
  const path = shapeAt(event, "goto")?.goto;
  return path && !player.click ? player.moments.get(player.run.prefix + path) : undefined;
}

/** A swipe across the picture or the words turns a slide. */
function listenToSwipes(player) {
  let start;
  addEventListener("touchstart", ({ touches }) => (start = touches.length === 1 ? touches[0] : null));
  addEventListener("touchend", ({ changedTouches: [end] }) => {
    const [across, down] = start ? [end.clientX - start.clientX, end.clientY - start.clientY] : [0, 0];
    const zoomed = visualViewport.scale > 1.05;
    if (player.click && !zoomed && Math.abs(across) > 60 + 2 * Math.abs(down)) player.do(across < 0 ? "next" : "previous");
  });
}

function shapeAt({ clientX, clientY }, having) {
  return document.elementsFromPoint(clientX, clientY).find((element) => element.shape?.[having])?.shape;
}

const player = new Player(await openRecording(byId("data").textContent), redrawer(new Stage(byId("board"))));
showFixedText(player);
player.changed(player);
followAddress(player);
listenToKeys(player);
listenToPointer(player);
listenToSwipes(player);
UPRIGHT_PHONE.addEventListener("change", () => player.changed(player));
