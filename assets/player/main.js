// main.js: joins the recording, the stage and the controls to the keys, the pointer and the address bar.

const GLIDE = 0.5; // seconds
const KEY_NAMES = { " ": "space", PageUp: "page up", PageDown: "page down" };
const BROWSERS_OWN = ["F1", "F5", "F11"];

function redrawer(stage) {
  const calm = matchMedia("(prefers-reduced-motion: reduce)");
  let shown = {};
  return (player) => {
    const { moment, view, panel, theme } = player;
    if (view !== shown.view || panel !== shown.panel || theme !== shown.theme) {
      const glide = player.playing ? Math.min(GLIDE, 0.8 * player.seconds) : GLIDE;
      const still = theme !== shown.theme || calm.matches;
      stage.show(player.panels, (number) => player.colours[number][theme], still ? 0 : glide);
      if (shown.view && !player.playing) rememberAddress(moment);
      shown = { view, panel, theme };
    }
    showControls(player);
  };
}

function rememberAddress(moment) {
  try {
    history.replaceState(null, "", `#${moment.id}`);
  } catch {
    // A page inside a notebook has no address of its own.
  }
}

function followAddress(player) {
  const follow = () => {
    const moment = player.moments.get(location.hash.slice(1));
    if (moment) player.do(moment);
  };
  addEventListener("hashchange", follow);
  follow();
}

function listenToKeys(player) {
  addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey || BROWSERS_OWN.includes(event.key)) return;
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
    const goal = player.moments.get(shapeAt(event, "goto")?.goto);
    if (command ?? goal) player.do(command ?? goal);
    else if (player.blank) player.do("escape");
    if (event.detail) document.activeElement.blur(); // or else Space would press that button again
  });
  byId("board").addEventListener("pointermove", (event) => {
    byId("board").title = shapeAt(event, "tip")?.tip ?? "";
    byId("board").style.cursor = player.moments.has(shapeAt(event, "goto")?.goto) ? "pointer" : "";
  });
  for (const timeline of document.querySelectorAll(".timeline")) {
    timeline.addEventListener("input", ({ target }) => {
      const distance = (step) => Math.abs(step.number - target.value);
      player.do(timeline.steps.reduce((nearest, step) => (distance(step) < distance(nearest) ? step : nearest)));
    });
  }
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
