// recording.js: unpacks the scenes that edu_ga/exporting/page_scenes.py wrote into the page.

const PLAIN_LOOK = { w: 0, h: 0, radius: 0, angle: 0, rings: [] };

const bytesOf = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

/**
 * The page's contents as { about, colours, clicks, runs, moments }.
 * A moment's id is its path, such as "37/4/2", with its run's number in front if that is not the first: "1:37/4/2".
 */
async function openRecording(base64) {
  const stream = new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("deflate"));
  const lines = (await new Response(stream).text()).trimEnd().split("\n");
  const [about, ...records] = lines.map((line) => JSON.parse(line));
  const tables = { words: [], colours: [], looks: [], shapes: [] };
  const runs = about.runs.map((run, place) => ({ ...run, prefix: place ? `${place}:` : "", path: [], steps: [] }));
  const [clicks, moments] = [[], new Map()];
  for (const { adds, ...record } of records) {
    extend(tables, adds);
    const views = record.views ?? [record.view, record.ancestry].filter(Boolean);
    for (const panel of views.flatMap((view) => [...view.panels, ...view.spare, ...(view.narrow ?? [])])) {
      const subjects = panel.subjects.flatMap(([subject, count]) => Array(count).fill(subject));
      panel.shapes = panel.shapes.map((number, place) => ({ ...tables.shapes[number], subject: subjects[place] }));
    }
    if (record.views) {
      clicks.push(record);
      continue;
    }
    const [run, number] = [runs[record.run], record.path.at(-1)];
    const outer = moments.get(run.prefix + record.path.slice(0, -1).join("/")) ?? run;
    Object.assign(record, { id: run.prefix + record.path.join("/"), run, number, outer, steps: [] });
    if (number >= 0) outer.steps.push(record); // An illustration is no step of its run.
    moments.set(record.id, record);
  }
  for (const moment of [...runs, ...moments.values()]) moment.steps.sort((a, b) => a.number - b.number);
  return { about, colours: tables.colours, clicks, runs, moments };
}

function extend({ words, colours, looks, shapes }, adds) {
  for (const word of adds.words) words.push(word);
  for (const colour of adds.colours) colours.push(colour);
  for (const look of adds.looks) looks.push({ ...PLAIN_LOOK, ...look });
  for (const [key, x, y, look, alpha = 1, tip, source, goto] of adds.shapes) {
    shapes.push({ key: words[key], x, y, alpha, look: looks[look], tip: words[tip], source: words[source], goto });
  }
}
