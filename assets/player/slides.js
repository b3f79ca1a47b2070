// slides.js: a slide's title, words and options, as text. Its picture goes on the stage, as a moment's does.

function showSlide(player) {
  const { click } = player;
  document.body.classList.toggle("presenting", Boolean(click));
  document.body.classList.toggle("words-alone", Boolean(click) && !click.views.length);
  document.body.classList.toggle("cover", click?.slide === 0);
  document.querySelector("h1").textContent = click ? click.title : player.run.title;
  byId("count").textContent = click?.slide ? `${click.slide} / ${player.clicks.at(-1).slide}` : "";
  for (const shape of byId("board").querySelectorAll("[data-key]")) {
    shape.classList.toggle("picked", player.quiz.picked.includes(shape.shape?.goto?.slice("pick:".length)));
  }
  if (byId("slide").shown === click) return;
  byId("slide").shown = click;
  byId("slide").replaceChildren(...(click ? [...click.words.map(paragraph), optionList(player), ...entry(player)] : []));
}

function paragraph({ spans, bullet, depth, code }) {
  const line = made("p", { className: code ? "code" : bullet ? "item" : "", style: `--depth: ${depth}` });
  line.dataset.bullet = bullet;
  line.append(...spans.map(([textContent, strong, code]) => made(code ? "code" : strong ? "strong" : "span", { textContent })));
  return line;
}

/** `right` is null until the answer is shown. */
function optionList(player) {
  const { options, labels, exercise } = player.click;
  const list = made("ul", { hidden: !options.length });
  options.forEach(({ text, right }, place) => {
    const item = made("li", { className: { true: "right", false: "wrong" }[right] ?? "" });
    item.append(made("b", { textContent: right ? "✓" : labels[place] }), made("span", { textContent: text }));
    if (exercise) Object.assign(item, { role: "button", onclick: () => player.do(() => player.answer(text)) });
    list.append(item);
  });
  return list;
}

/** Where a step can be done: a line to type the answer on. */
function entry(player) {
  const way = player.click.exercise?.do;
  if (!way) return [];
  const placeholder = way === "click" ? "Or click in the picture, or type it here" : "Or work it out, and type it here";
  const input = made("input", { placeholder, ariaLabel: "Your answer", maxLength: 60, autocapitalize: "off" });
  const onsubmit = (event) => {
    event.preventDefault();
    if (input.value.trim()) player.do(() => player.answer(input.value.trim()));
  };
  const form = made("form", { onsubmit });
  form.append(input);
  return [form];
}
