// tween.js: shapes with the same key glide, and the others fade, by the rules of edu_ga/scene/tween.py.

const ease = (time) => time * time * (3 - 2 * time);

/** Every shape of either list as { start, end }, from back to front. One that appears has no start. */
function tracks(before, after) {
  const old = new Map(before.map((shape) => [shape.key, shape]));
  const fresh = new Map(after.map((shape) => [shape.key, shape]));
  const leaving = new Map(); // by the key of the surviving shape that they lie just above
  let beneath = null;
  for (const shape of before) {
    if (fresh.has(shape.key)) beneath = shape.key;
    else if (leaving.has(beneath)) leaving.get(beneath).push({ start: shape });
    else leaving.set(beneath, [{ start: shape }]);
  }
  const arriving = after.flatMap((end) => {
    const start = old.get(end.key) ?? placedOn(end, old.get(end.source) ?? fresh.get(end.source));
    return [{ start, end }, ...(leaving.get(end.key) ?? [])];
  });
  return [...(leaving.get(null) ?? []), ...arriving];
}

function placedOn(shape, origin) {
  if (!origin) return undefined;
  const [here, there] = [centre(shape), centre(origin)];
  return { ...shape, x: shape.x + there[0] - here[0], y: shape.y + there[1] - here[1] };
}

function centre({ x, y, look }) {
  if (!look.rings.length) return [x + look.w / 2, look.kind === "text" ? y : y + look.h / 2];
  const middle = (values) => (Math.min(...values) + Math.max(...values)) / 2;
  return [x, y].map((start, axis) => start + middle(look.rings[0].map((point) => point[axis])));
}

/** What to paint for a track when it is `share` of the way along. */
function between({ start, end }, share) {
  if (!start || !end) {
    // The old leaves before the new arrives, so that two texts are never mixed.
    const shape = start ?? end;
    return { ...shape, alpha: shape.alpha * Math.max(0, 2 * (end ? share : 1 - share) - 1) };
  }
  const part = (from, to) => from + (to - from) * share;
  const moved = { ...end, x: part(start.x, end.x), y: part(start.y, end.y), alpha: part(start.alpha, end.alpha) };
  const [a, b] = [start.look, end.look];
  if (a === b || (b.kind === "text" && a.text === b.text)) return moved;
  if (!morphs(a, b)) return end;
  const look = { ...(share < 0.5 ? a : b) };
  for (const size of ["w", "h", "radius", "angle"]) look[size] = part(a[size], b[size]);
  look.rings = a.rings.map((ring, r) => ring.map((point, p) => point.map((v, axis) => part(v, b.rings[r][p][axis]))));
  return { ...moved, look };
}

function morphs(a, b) {
  const lengths = (look) => look.rings.map((ring) => ring.length).join();
  return a.kind === b.kind && b.kind !== "text" && b.kind !== "cells" && lengths(a) === lengths(b);
}
