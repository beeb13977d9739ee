"use strict";
// What every page needs. A user's text only ever enters a page as a text node or an attribute
// value.

const data = JSON.parse(document.getElementById("data").textContent);

function fill(node, attributes, children = []) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value !== undefined) node.setAttribute(name, value);
  }
  for (const child of children.flat(2)) {
    if (child || child === 0) node.append(child);
  }
  return node;
}

/**
 * An element. An attribute whose value is a function is a listener; false children are left out.
 */
function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const greatest = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
const count = (value) => value.toLocaleString("en");
const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
const rounded = (value, digits = 12) => String(Number(value.toPrecision(digits)));
const seconds = (value) => `${rounded(value, 3)} s`;
const note = (text) => html("p", {class: "note"}, text);
const button = (label, click, attributes = {}) => html("button", {...attributes, click}, label);

/** The first index below `length` at which `test` holds, given that it holds from there on. */
function firstWhere(length, test) {
  let low = 0;
  for (let high = length; low < high;) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Multiples of 1, 2 or 5 times a power of ten that cut the range into at most about `parts`. */
function roundTicks(low, high, parts, smallestStep = 0) {
  const rough = Math.max((high - low) / Math.max(parts, 1), smallestStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
  const ticks = [];
  for (let index = Math.ceil(low / step); index * step <= high; ++index) ticks.push(index * step);
  return ticks;
}

const textMeasurer = html("canvas").getContext("2d");
const fontOf = (size) => `${size}px Helvetica, Arial, sans-serif`;
textMeasurer.font = fontOf(100);
const widthsInEms = new Map();

function textWidth(text, size) {
  if (!widthsInEms.has(text)) widthsInEms.set(text, textMeasurer.measureText(text).width / 100);
  return size * widthsInEms.get(text);
}

/** `text`, with its middle replaced by an ellipsis if it is wider than `room`. */
function shorten(text, room, size) {
  if (textWidth(text, size) <= room) return text;
  const letters = [...text];
  const cut = (kept) =>
    `${letters.slice(0, kept).join("")}…${letters.slice(letters.length - kept).join("")}`;
  const tooMany = firstWhere(letters.length >> 1, (kept) => textWidth(cut(kept), size) > room);
  return cut(Math.max(tooMany - 1, 0));
}

/** A list of [name, value] pairs; false entries are left out. */
function facts(pairs, kind = "facts") {
  const items = pairs.filter(Boolean).map(([name, value]) => {
    const item = [html("dt", {}, name), html("dd", {}, value)];
    return kind === "figures" ? html("div", {}, item) : item;
  });
  return html("dl", {class: kind}, items);
}

const tooltip =
  document.body.appendChild(html("div", {id: "tooltip", role: "tooltip", hidden: ""}));

function showTooltip(event, title, pairs) {
  tooltip.replaceChildren(html("strong", {}, title), facts(pairs));
  tooltip.hidden = false;
  const place = (pointer, size, limit) =>
    `${pointer + size + 22 < limit ? pointer + 14 : Math.max(pointer - size - 14, 0)}px`;
  tooltip.style.left = place(event.clientX, tooltip.offsetWidth, innerWidth);
  tooltip.style.top = place(event.clientY, tooltip.offsetHeight, innerHeight);
}

function hideTooltip() {
  tooltip.hidden = true;
}
addEventListener("scroll", hideTooltip, true);
