// tween.js: getting from one picture to the next, by the rules of edu_ga/scene/tween.py and text_crossings.py.

const HALF = 0.5;
const CAPTION_CHANGES = 0.8;
const OUTLINES_END = 0.999;
const MOST_OUTLINES = 240;
const DIMMING = 0.08;

const ease = (time) => time * time * (3 - 2 * time);
const clamp = (value) => Math.min(Math.max(value, 0), 1);
const alike = (a, b) => a.look === b.look && a.x === b.x && a.y === b.y && a.alpha === b.alpha;

/** A track has no start if it fades in, and no end if it fades out. It shows only from `since` to `until`. */
const track = (start, end, since = 0, until = 1) => ({ start, end, since, until });
const isWhole = ({ start, end, since, until }) => Boolean(start && end) && since === 0 && until === 1;
const isStill = (way) => isWhole(way) && alike(way.start, way.end);

/** Every shape of either list as a track, from back to front. */
function tracks(before, after) {
  const old = new Map(before.map((shape) => [shape.key, shape]));
  const fresh = new Map(after.map((shape) => [shape.key, shape]));
  const { starts, heirs, replaced } = paired(before, after, old);
  const lone = (shape, arriving, beneath) => {
    const other = (arriving ? old : fresh).get(shape.key);
    if (!other && !replaced.has(shape.subject)) return [arriving ? track(undefined, shape) : track(shape)];
    const [since, until] = arriving ? [HALF, 1] : [0, HALF];
    const tile = track(starts.get(beneath), fresh.get(beneath));
    const rides = other && shape.look.kind === "text" && !isStill(tile);
    const there = rides && carries(tile, ...(arriving ? [other, shape] : [shape, other])) ? placedOn(shape, other) : shape;
    const own = arriving ? track(there, shape, since, until) : track(shape, there, since, until);
    if (!replaced.get(shape.subject) || shape.look.outline === undefined) return [own];
    const look = { ...shape.look, fill: undefined, stroke: shape.look.outline, width: 3, dash: 0 };
    const line = { ...shape, key: `${shape.key}.outline`, look, alpha: 1 };
    return [own, { ...track(line, line, since, Math.min(until, OUTLINES_END)), outline: true }];
  };
  const leaving = new Map([[null, []]]); // by the key of the new shape that they lie just above
  let beneath = null;
  for (const shape of before) {
    if (heirs.has(shape.key)) leaving.set((beneath = heirs.get(shape.key)), []);
    else leaving.get(beneath).push(...lone(shape, false, beneath));
  }
  const arriving = after.flatMap((end, place) => {
    if (starts.has(end.key)) return [track(starts.get(end.key), end), ...(leaving.get(end.key) ?? [])];
    const flies = !old.has(end.key) && !replaced.has(end.subject);
    const origin = flies && (old.get(end.source) ?? fresh.get(end.source));
    return origin ? [track(placedOn(end, origin), end)] : lone(end, true, after[place - 1]?.key);
  });
  const all = [...leaving.get(null), ...arriving];
  const plain = all.filter((way) => !way.outline);
  return keptApart(all.length - plain.length > MOST_OUTLINES ? plain : all);
}

/** Which old shape becomes which new one, and the subjects that are replaced, with whether to outline them. */
function paired(before, after, old) {
  const [starts, heirs, replaced] = [new Map(), new Map(), new Map()];
  for (const b of after) {
    const a = old.get(b.key);
    if (!a) continue;
    if (a.subject !== b.subject && a.subject && b.subject) {
      const marked = a.subject[0] === "+" && b.subject[0] === "+";
      replaced.set(a.subject, marked).set(b.subject, marked);
    }
    if (alike(a, b) || (a.subject === b.subject && canGlide(a.look, b.look))) {
      starts.set(b.key, a);
      heirs.set(a.key, b.key);
    }
  }
  const spare = before.filter((a) => !heirs.has(a.key));
  for (const b of after) {
    const twin = !starts.has(b.key) && spare.find((a) => alike(a, b) && !heirs.has(a.key));
    if (twin) {
      starts.set(b.key, b);
      heirs.set(twin.key, b.key);
    }
  }
  return { starts, heirs, replaced };
}

function canGlide(a, b) {
  if (a.kind !== b.kind || b.kind === "cells") return a === b;
  if (b.kind === "text") return a.text === b.text && a.h === b.h && a.face === b.face;
  const lengths = (look) => look.rings.map((ring) => ring.length).join();
  return lengths(a) === lengths(b);
}

function placedOn(shape, origin) {
  const [here, there] = [centre(shape), centre(origin)];
  return { ...shape, x: shape.x + there[0] - here[0], y: shape.y + there[1] - here[1] };
}

function centre({ x, y, look }) {
  if (!look.rings.length) return [x + look.w / 2, look.kind === "text" ? y : y + look.h / 2];
  const middle = (values) => (Math.min(...values) + Math.max(...values)) / 2;
  return [x, y].map((start, axis) => start + middle(look.rings[0].map((point) => point[axis])));
}

/** Whether a track is an opaque tile that has a text on it all the way. */
function carries(way, start, end) {
  const backs = ({ x, y, alpha, look }, text) => {
    if (!["rect", "circle"].includes(look.kind) || look.fill === undefined || alpha < 1) return false;
    const r = look.radius;
    const [left, top, w, h] = look.kind === "rect" ? [x, y, look.w, look.h] : [x - r, y - r, 2 * r, 2 * r];
    const [across, down] = [text.x - left, text.y - text.look.h / 2 - top];
    return across >= -1 && across <= w + 1 - text.look.w && down >= -1 && down <= h + 1 - text.look.h;
  };
  return Boolean(way) && isWhole(way) && backs(way.start, start) && backs(way.end, end);
}

/** A text that moves is `hidden` for as long as it would lie over another, unless a tile comes between them. */
function keptApart(all) {
  const texts = all.flatMap((way, order) => {
    const [a, b] = [way.start ?? way.end, way.end ?? way.start];
    if (b.look.kind !== "text") return [];
    const [since, until] = !way.start ? [HALF, 1] : !way.end ? [0, HALF] : [way.since, way.until];
    const carried = carries(all[order - (all[order - 1]?.until === HALF ? 2 : 1)], a, b);
    const { w, h } = b.look;
    return [{ way, order, carried, since, until, x: a.x, y: a.y, dx: b.x - a.x, dy: b.y - a.y, w, h }];
  });
  for (const p of texts.filter(({ dx, dy }) => dx || dy)) {
    for (const q of texts) {
      if (p === q || (p.order > q.order ? p : q).carried) continue;
      const reach = (p.h + q.h) / 2 - 0.45;
      const across = [0.05 - p.w, q.w - 0.05].map((edge) => (edge - p.x + q.x) / (p.dx - q.dx || 1e-9));
      const down = [-reach, reach].map((edge) => (edge - p.y + q.y) / (p.dy - q.dy || 1e-9));
      const first = Math.max(p.since, q.since, Math.min(...across), Math.min(...down));
      const last = Math.min(p.until, q.until, Math.max(...across), Math.max(...down));
      const [since, until] = p.way.hidden ?? [1, 0];
      if (first < last) p.way.hidden = [Math.min(since, first), Math.max(until, last)];
    }
  }
  return all;
}

function opacity({ start, end, since, until, hidden }, share) {
  if (share < since || (until < 1 && share >= until)) return 0;
  if (!start || !end) return clamp(2.5 * (end ? share - HALF : HALF - share));
  return hidden ? clamp(Math.max(hidden[0] - share, share - hidden[1]) / DIMMING) : 1;
}

/** What to paint for a track when it is `share` of the way along. */
function between(way, share) {
  const [start, end] = [way.start ?? way.end, way.end ?? way.start];
  const part = (from, to) => from + (to - from) * share;
  const alpha = opacity(way, share) * part(start.alpha, end.alpha);
  const moved = { ...end, x: part(start.x, end.x), y: part(start.y, end.y), alpha };
  const [a, b] = [start.look, end.look];
  if (a === b) return moved;
  const look = { ...(share < HALF ? a : b) };
  for (const size of ["w", "h", "radius", "angle"]) look[size] = part(a[size], b[size]);
  look.rings = a.rings.map((ring, r) => ring.map((point, p) => point.map((v, axis) => part(v, b.rings[r][p][axis]))));
  return { ...moved, look };
}
