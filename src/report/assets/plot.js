// Plots in SVG. They are styled by attributes alone, so that a saved one looks the same.

// Okabe and Ito's colours without the yellow, which is too faint for a line.
const lineColours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const lineDashes = ["none", "7 3", "2 3", "9 3 2 3"];
const referenceStroke = {
  stroke: "#555",
  "stroke-dasharray": "3 3"
};
const colourOf = (index) => lineColours[index % lineColours.length];
const strokeOf = (index) => ({
  fill: "none",
  stroke: colourOf(index),
  "stroke-width": 2,
  "stroke-dasharray": lineDashes[index % lineDashes.length],
});

const line = (x1, y1, x2, y2, attributes) =>
  svg("line", {x1, y1, x2, y2, stroke: "#000", ...attributes});
const label = (x, y, text, anchor = "middle", attributes = {}) =>
  svg("text", {x, y, "text-anchor": anchor, ...attributes}, text);
const legendEntry =
  (x, y, text, stroke) => [line(x, y - 4, x + 25, y - 4, stroke), label(x + 30, y, text, "start")];
const explained = (title, pairs) => ({
  pointermove: (event) => showTooltip(event, title, pairs),
  pointerleave: hideTooltip,
});

function drawing(width, height, ...children) {
  const font = {"font-family": "Helvetica, Arial, sans-serif", "font-size": 12};
  const background = svg("rect", {width, height, fill: "#fff"});
  return svg(
    "svg", {width, height, viewBox: `0 0 ${width} ${height}`, role: "img", ...font}, background,
    ...children);
}

/** Maps values to pixels, with a margin at both ends. No two ticks are closer than `step`. */
function linearScale(values, from, to, {step = 0, margin = 0.05, spacing = 60} = {}) {
  const [lowest, highest] = [least(values), greatest(values)];
  const padding = (highest - lowest) * margin || (highest > lowest ? 0 : step || 1);
  const [low, high] = [lowest - padding, highest + padding];
  const scale = (value) => from + ((to - from) * (value - low)) / (high - low);
  scale.ticks = roundTicks(low, high, Math.abs(to - from) / spacing, step);
  return scale;
}

function logScale(low, high, from, to) {
  const scale = (value) =>
    from + ((to - from) * Math.log(Math.max(value, low) / low)) / Math.log(high / low);
  const factors = high / low > 300 ? [1] : [1, 2, 5];
  scale.ticks = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; ++power) {
    const ticks = factors.map((factor) => factor * 10 ** power);
    scale.ticks.push(...ticks.filter((tick) => tick >= low && tick <= high));
  }
  return scale;
}

const tickText = (value) => rounded(value, 15);

function bottomAxis(x, {left, right, top, bottom}, title) {
  return [
    x.ticks.map((tick) => line(x(tick), top, x(tick), bottom + 4, {stroke: "#e3e6ea"})),
    x.ticks.map((tick) => label(x(tick), bottom + 17, tickText(tick))),
    line(left, bottom, right, bottom),
    label((left + right) / 2, bottom + 35, title),
  ];
}

function leftAxis(y, {left, right, top, bottom}, title) {
  return [
    y.ticks.map((tick) => line(left - 4, y(tick), right, y(tick), {stroke: "#e3e6ea"})),
    y.ticks.map((tick) => label(left - 7, y(tick) + 4, tickText(tick), "end")),
    line(left, top, left, bottom),
    label(-(top + bottom) / 2, 13, title, "middle", {transform: "rotate(-90)"}),
  ];
}

/**
 * A titled plot that can be saved. `draw(width)` gives its SVG, again whenever the width changes.
 */
function figure(title, caption, draw, buttons = []) {
  const holder = html("div");
  const save = () => {
    const text = new XMLSerializer().serializeToString(holder.firstChild);
    const href = URL.createObjectURL(new Blob([text], {type: "image/svg+xml"}));
    html("a", {href, download: `${title}.svg`}).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
  };
  const toolbar =
    html("div", {class: "toolbar"}, html("strong", {}, title), buttons, button("Save SVG", save));
  const node = html("figure", {}, toolbar, holder, html("figcaption", {class: "note"}, caption));
  let width = 0;
  node.redraw = () => holder.replaceChildren(draw(Math.max(width, 420)));
  new ResizeObserver(() => {
    if (toolbar.clientWidth === width) return;
    width = toolbar.clientWidth;
    node.redraw();
  }).observe(toolbar);
  return node;
}
