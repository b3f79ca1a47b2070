// slides.js: a slide's title, words and options, as text. Its picture goes on the stage, as a moment's does.

const LETTERS = "ABCDEF";

function showSlide(player) {
  const { click } = player;
  document.body.classList.toggle("presenting", Boolean(click));
  document.body.classList.toggle("words-alone", Boolean(click) && !click.views.length);
  document.body.classList.toggle("cover", click?.slide === 0);
  document.querySelector("h1").textContent = click ? click.title : player.run.title;
  byId("count").textContent = click?.slide ? `${click.slide} / ${player.clicks.at(-1).slide}` : "";
  if (byId("slide").shown === click) return;
  byId("slide").shown = click;
  byId("slide").replaceChildren(...(click ? [...click.words.map(paragraph), optionList(click.options)] : []));
}

function paragraph({ spans, bullet, depth, code }) {
  const line = made("p", { className: code ? "code" : bullet ? "item" : "", style: `--depth: ${depth}` });
  line.dataset.bullet = bullet;
  line.append(...spans.map(([textContent, strong]) => made(strong ? "strong" : "span", { textContent })));
  return line;
}

/** `right` is null until the answer is shown. */
function optionList(options) {
  const list = made("ul", { hidden: !options.length });
  options.forEach(({ text, right }, place) => {
    const item = made("li", { className: { true: "right", false: "wrong" }[right] ?? "" });
    item.append(made("b", { textContent: right ? "✓" : LETTERS[place] }), made("span", { textContent: text }));
    list.append(item);
  });
  return list;
}
