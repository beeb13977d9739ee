// What a chart shows of a shop's constraints: calendars, setups, pauses, due dates and late jobs.

/** The periods of a sorted list that meet the time from `from` to `to`. */
function periodsWithin(periods = [], from, to) {
  return periods.slice(
    firstWhere(periods.length, (index) => periods[index][1] > from),
    firstWhere(periods.length, (index) => periods[index][0] >= to));
}

/** The [from, to] of each part of that time in which the machine is available. */
function workingParts(machine, from, to) {
  if (from === to) return [[from, to]];
  const parts = [];
  for (const [begin, end] of periodsWithin(shop.unavailable[machine], from, to)) {
    if (from < begin) parts.push([from, begin]);
    from = end;
  }
  return from < to ? [...parts, [from, to]] : parts;
}

const partsOf = (operation) =>
  workingParts(schedule.machine[operation], schedule.start[operation], schedule.end[operation]);
const workOf = (operation) => partsOf(operation).reduce((sum, [from, to]) => sum + to - from, 0);
const pauseOf = (operation) => schedule.duration[operation] - workOf(operation);
const familyLabel = (family) => shop.familyNames[family] ?? String(family + 1);

/** By job; null for one that has none. */
const dueDates = shop.jobs.map(([, due, weight], job) => {
  const end = greatest(schedule.operationsOf(job).map((one) => schedule.end[one]));
  return due === null ? null : {job, due, weight, end, isLate: end > due};
});
const dueJobs = dueDates.filter(Boolean).sort((a, b) => a.due - b.due);
const lateJobs = dueJobs.filter(({isLate}) => isLate).sort((a, b) => b.end - b.due - a.end + a.due);
const endsLate = (operation) =>
  schedule.end[operation] > (dueDates[schedule.job[operation]]?.due ?? Infinity);
const hasShifts = JSON.stringify(shop.downtime) !== JSON.stringify(shop.unavailable);
const downtimePaint =
  hatching(5, -45, (tile) => paintBox(tile, shop.colours.downtime, 0, 0, 1.4, 5));

function paintCalendar(chart, context, machine) {
  const top = chart.middleOf(machine) - chart.rowHeight / 2;
  const paintPeriods = (periods, paint) => {
    for (const period of periodsWithin(periods[machine], chart.from, chart.to)) {
      const [left, right] = period.map((time) => clamp(chart.xOf(time), chart.left, chart.right));
      paintBox(context, paint, left, top, right - left, chart.rowHeight);
    }
  };
  if (hasShifts) paintPeriods(shop.unavailable, shop.colours.offShift);
  paintPeriods(shop.downtime, downtimePaint);
}

function paintPause(context, left, right, y) {
  context.setLineDash([1.5, 2.5]);
  context.lineWidth = 1;
  context.stroke(new Path2D(`M${left} ${y}H${right}`));
  context.setLineDash([]);
}

/** Its setup, and a line through its pauses. */
function paintAround(chart, context, operation) {
  const machine = schedule.machine[operation];
  const [begin, duration] = shop.setups[operation] ?? [];
  for (const part of duration ? workingParts(machine, begin, schedule.start[operation]) : []) {
    const [x, y, width, height] = chart.boxOf(operation, part);
    paintBox(context, shop.colours.setup, x, y + height / 4, width, height / 2);
  }
  if (shop.unavailable.length && pauseOf(operation) > 0) {
    const [x, y, width, height] = chart.boxOf(operation);
    paintPause(context, x, x + width, y + height / 2);
  }
}

function paintDueMark(context, x, y, isLate) {
  const triangle = new Path2D(`M${x} ${y + 6}l-5 -12h10z`);
  context.fillStyle = isLate ? shop.colours.late : "#fff";
  context.lineWidth = 1;
  context.fill(triangle);
  context.stroke(triangle);
}

const dueX = (chart, {due}) => chart.xOf(Math.max(due, 0));

/** The row above the machines. With a job highlighted, it shows only that one. */
function paintDueDates(chart, context) {
  if (dueJobs.length === 0) return;
  const y = axisHeight - 10;
  paintText(context, "#57606a", "Due", chart.left - 8, y + 1);
  const shown = dueJobs.filter(({job}) => chart.job === null || job === chart.job);
  const marks = new Map();
  for (const one of shown) {
    const x = Math.round(dueX(chart, one));
    const [left, right] =
      [x, chart.xOf(one.end)].map((edge) => clamp(edge, chart.left, chart.right));
    if (one.isLate) paintBox(context, shop.colours.late, left, y + 6, right - left, 1);
    if (x >= chart.left - 1 && x <= chart.right + 1) marks.set(x, marks.get(x) || one.isLate);
  }
  for (const [x, isLate] of marks) {
    paintDueMark(context, x, y, isLate);
    if (chart.job !== null)
      paintBox(context, isLate ? shop.colours.late : "#57606a", x, y + 6, 1, chart.height);
  }
}

function paintFrozenPast(chart, context) {
  if (shop.frozenBefore <= chart.from || shop.frozenBefore > chart.to) return;
  const x = chart.xOf(shop.frozenBefore);
  paintBox(context, "#0b5fa5", x - 1, axisHeight, 2, chart.height);
}

/** Facts for the tooltip of its bar. */
function constraintFacts(operation) {
  const [release = 0] = shop.jobs[schedule.job[operation]] ?? [];
  const due = dueDates[schedule.job[operation]];
  const [, setup, from] = shop.setups[operation] ?? [];
  return [
    pauseOf(operation) > 0 && ["Paused", formatLength(pauseOf(operation))],
    shop.family[operation] >= 0 && ["Family", familyLabel(shop.family[operation])],
    setup > 0 && ["Setup", `${formatLength(setup)}, from ${familyLabel(from)}`],
    release > 0 && ["Job released", formatMoment(release)],
    due && ["Job due", formatMoment(due.due)],
    due?.isLate && ["Job late by", formatLength(due.end - due.due)],
  ];
}

/** This and the next hide the tooltip if the pointer is on nothing of their kind. */
function explainDueDates(chart, event) {
  const near = dueJobs.filter((one) => Math.abs(dueX(chart, one) - event.offsetX) <= 6);
  if (near.length === 0 || event.offsetY >= axisHeight) return hideTooltip();
  const pairs = near.slice(0, 15).map(
    ({job, due, end, isLate}) =>
      [schedule.jobLabel(job),
       formatMoment(due) + (isLate ? `, late by ${formatLength(end - due)}` : "")]);
  showTooltip(event, `${counted(near.length, "job")} due`, pairs);
}

function explainCalendar(event, machine, time) {
  const periodOf = (periods) => periodsWithin(periods[machine], time, time + 1e-6)[0];
  const period = periodOf(shop.downtime) ?? periodOf(shop.unavailable);
  if (!period) return hideTooltip();
  const title = periodOf(shop.downtime) ? "Unavailable" : "Off shift";
  showTooltip(event, title, [["From", formatMoment(period[0])], ["To", formatMoment(period[1])]]);
}

/** A small canvas for a legend, which `paint(context)` fills. */
function swatch(paint) {
  const canvas = html("canvas");
  paint(freshContext(canvas, 18, 13));
  return canvas;
}

/** The legend of the marks that this chart has. */
function markLegend() {
  const box = (paint, y = 0) => (context) => paintBox(context, paint, 0, y, 18, 13 - 2 * y);
  const outline = (context) => {
    context.strokeStyle = shop.colours.late;
    context.lineWidth = 4;
    context.strokeRect(0, 0, 18, 13);
  };
  const pauses = shop.unavailable.length > 0 && schedule.start.some((_, one) => pauseOf(one) > 0);
  const entries = [
    hasShifts && ["Off shift", box(shop.colours.offShift)],
    shop.downtime.some((periods) => periods.length > 0) && ["Unavailable", box(downtimePaint)],
    shop.setups.some(([, duration]) => duration > 0) && ["Setup", box(shop.colours.setup, 3)],
    pauses && ["Paused", (context) => paintPause(context, 0, 18, 6.5)],
    dueJobs.length && ["Due", (context) => paintDueMark(context, 9, 6.5, false)],
    lateJobs.length && ["Missed", (context) => paintDueMark(context, 9, 6.5, true)],
    lateJobs.length && ["Ends late", outline],
    shop.frozenBefore > 0 &&
      [`Replanned from ${formatMoment(shop.frozenBefore)}`, box("#0b5fa5", 5.5)],
  ];
  const items =
    entries.filter(Boolean).map(([name, paint]) => html("div", {}, swatch(paint), name));
  return html("div", {id: "marks", class: "legend"}, items);
}
