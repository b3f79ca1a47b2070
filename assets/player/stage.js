// stage.js: a moment's panels, each an SVG of its own, so that player.css can stack them on a phone.

class Stage {
  #cards = new Map(); // by the panel's name: { box, svg, shapes }
  #animation = 0;

  constructor(board) {
    this.board = board;
  }

  /** Show some panels, gliding from what is shown now. `arrived` is called when they are all but there. */
  show(panels, colour, seconds, arrived = () => {}) {
    cancelAnimationFrame(this.#animation);
    const cards = panels.map((panel) => this.#card(panel, colour, seconds > 0));
    this.#cards = new Map(cards.map((card) => [card.name, card]));
    this.#arrange(panels, cards);
    const moving = cards.flatMap((card) => card.moving);
    const began = performance.now();
    const frame = () => {
      const time = seconds ? Math.min(1, (performance.now() - began) / 1000 / seconds) : 1;
      for (const { element, track } of moving) {
        if (time < 1) paint(element, between(track, ease(time)), colour);
        else if (track.end && track.until === 1) paint(element, track.end, colour);
        else element.remove();
      }
      if (ease(time) >= CAPTION_CHANGES) arrived = void arrived?.();
      this.board.setAttribute("aria-busy", time < 1);
      if (time < 1) this.#animation = requestAnimationFrame(frame);
    };
    frame();
  }

  #card({ name, box, shapes }, colour, glides) {
    const before = this.#cards.get(name);
    const svg = before?.svg ?? document.createElementNS(SVG, "svg");
    svg.setAttribute("viewBox", box.join(" "));
    svg.dataset.panel = name;
    const [content, moving] = [document.createDocumentFragment(), []];
    const stays = glides && before?.box.join() === box.join();
    for (const track of tracks(stays ? before.shapes : shapes, shapes)) {
      const element = content.appendChild(newElement(track.end ?? track.start));
      if (isStill(track)) paint(element, track.end, colour);
      else moving.push({ element, track });
    }
    svg.replaceChildren(content);
    return { name, box, svg, shapes, moving };
  }

  /** Each card's place, as a share of the box round them all. */
  #arrange(panels, cards) {
    const [left, top] = [0, 1].map((axis) => Math.min(...panels.map(({ box }) => box[axis])));
    const [right, bottom] = [0, 1].map((axis) => Math.max(...panels.map(({ box }) => box[axis] + box[axis + 2])));
    const [width, height] = [right - left, bottom - top];
    this.board.style.setProperty("--shape", width / height);
    panels.forEach(({ box: [x, y, w, h] }, index) => {
      const shares = { x: (x - left) / width, y: (y - top) / height, w: w / width, h: h / height };
      for (const [side, share] of Object.entries(shares)) {
        cards[index].svg.style.setProperty(`--${side}`, `${100 * share}%`);
      }
    });
    this.board.replaceChildren(...cards.map((card) => card.svg));
  }
}
