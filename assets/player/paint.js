// paint.js: one shape as an SVG element. `colour` turns a colour's number into the theme's "#rrggbb".

const SVG = "http://www.w3.org/2000/svg";
const TAGS = { rect: "rect", circle: "circle", polygon: "path", line: "path", text: "text", cells: "image" };
const BASELINE = 0.36; // how far a text's baseline lies below its middle, in font sizes

function newElement(shape) {
  const element = document.createElementNS(SVG, TAGS[shape.look.kind]);
  element.dataset.key = shape.key;
  return element;
}

function paint(element, shape, colour) {
  const { look } = shape;
  element.setAttribute("transform", `translate(${shape.x} ${shape.y}) rotate(${look.angle})`);
  element.setAttribute("opacity", shape.alpha);
  element.shape = shape;
  if (element.look === look) return;
  element.look = look;
  if (look.kind === "text") element.textContent = look.text;
  for (const [name, value] of Object.entries({ ...geometry(look, colour), ...ink(look, colour) })) {
    element.setAttribute(name, value);
  }
}

function geometry(look, colour) {
  const size = { width: Math.max(0, look.w), height: Math.max(0, look.h) };
  switch (look.kind) {
    case "rect":
      return { ...size, rx: Math.min(look.radius, size.width / 2, size.height / 2) };
    case "circle":
      return { r: look.radius };
    case "text": // Held to its measured width, so that a stand-in font cannot spoil the layout.
      return { y: BASELINE * look.h, "font-size": look.h, textLength: look.w, class: look.face };
    case "cells":
      return { ...size, href: cellsPicture(look, colour), preserveAspectRatio: "none" };
    default:
      return { d: look.rings.map((ring) => `M${ring.join("L")}${look.kind === "polygon" ? "Z" : ""}`).join("") };
  }
}

function ink(look, colour) {
  return {
    fill: look.fill === undefined ? "none" : colour(look.fill),
    stroke: look.stroke === undefined ? "none" : colour(look.stroke),
    "stroke-width": look.width ?? 0,
    "stroke-dasharray": look.dash ? "6 4" : "none",
  };
}

function cellsPicture(look, colour) {
  const cells = bytesOf(look.cells);
  const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
  const palette = look.palette.map((number) => [...channels(colour(number)), 255]);
  const image = new ImageData(look.columns, cells.length / look.columns);
  cells.forEach((index, place) => image.data.set(palette[index], 4 * place));
  const canvas = Object.assign(document.createElement("canvas"), { width: image.width, height: image.height });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas.toDataURL();
}
