// recording.js: unpacks the scenes that edu_ga/exporting/page_scenes.py wrote into the page.

const PLAIN_LOOK = { w: 0, h: 0, radius: 0, angle: 0, rings: [] };

const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

/** The run as { about, colours, root, moments }. A moment's id is its path, such as "37/4/2". */
async function openRecording(base64) {
  const stream = new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("deflate"));
  const lines = (await new Response(stream).text()).trimEnd().split("\n");
  const [about, ...records] = lines.map((line) => JSON.parse(line));
  const tables = { words: [], colours: [], looks: [], shapes: [] };
  const root = { id: "", path: [], steps: [] };
  const moments = new Map();
  for (const { adds, ...moment } of records) {
    extend(tables, adds);
    const views = [moment.view, moment.ancestry].filter(Boolean);
    for (const panel of views.flatMap((view) => [...view.panels, ...view.spare])) {
      const subjects = panel.subjects.flatMap(([subject, count]) => Array(count).fill(subject));
      panel.shapes = panel.shapes.map((number, place) => ({ ...tables.shapes[number], subject: subjects[place] }));
    }
    const outer = moments.get(moment.path.slice(0, -1).join("/")) ?? root;
    Object.assign(moment, { id: moment.path.join("/"), number: moment.path.at(-1), outer, steps: [] });
    outer.steps.push(moment);
    moments.set(moment.id, moment);
  }
  for (const moment of [root, ...moments.values()]) moment.steps.sort((a, b) => a.number - b.number);
  return { about, colours: tables.colours, root, moments };
}

function extend({ words, colours, looks, shapes }, adds) {
  for (const word of adds.words) words.push(word);
  for (const colour of adds.colours) colours.push(colour);
  for (const look of adds.looks) looks.push({ ...PLAIN_LOOK, ...look });
  for (const [key, x, y, look, alpha = 1, tip, source, goto] of adds.shapes) {
    shapes.push({ key: words[key], x, y, alpha, look: looks[look], tip: words[tip], source: words[source], goto });
  }
}
