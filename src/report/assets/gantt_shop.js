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
const familyLabel = (family) => shop.familyNames[family] ?? String(family + 1);

/** Those with a due date, by that date. */
const dueJobs = shop.jobs
                  .map(([, due, weight], job) => {
                    const end =
                      greatest(schedule.operationsOf(job).map((one) => schedule.end[one]));
                    return {job, due, weight, end, isLate: end > due};
                  })
                  .filter(({due}) => due !== null)
                  .sort((a, b) => a.due - b.due);
const lateJobs = dueJobs.filter(({isLate}) => isLate).sort((a, b) => b.end - b.due - a.end + a.due);
const dueJobsByIndex = new Map(dueJobs.map((one) => [one.job, one]));
const endsLate = (operation) =>
  schedule.end[operation] > (dueJobsByIndex.get(schedule.job[operation])?.due ?? Infinity);
const hasSetups = shop.setups.some(([, duration]) => duration > 0);
const hasDowntime = shop.downtime.some((periods) => periods.length > 0);
const hasShifts = JSON.stringify(shop.downtime) !== JSON.stringify(shop.unavailable);

const downtimePaint = (() => {
  const tile = html("canvas", {width: 5, height: 5}).getContext("2d");
  tile.fillStyle = shop.colours.downtime;
  tile.fillRect(0, 0, 1.4, 5);
  const pattern = tile.createPattern(tile.canvas, "repeat");
  pattern.setTransform(new DOMMatrix().rotate(-45));
  return pattern;
})();

function paintCalendar(chart, context, machine) {
  const top = chart.middleOf(machine) - chart.rowHeight / 2;
  const layers =
    [[hasShifts && shop.unavailable, shop.colours.offShift], [shop.downtime, downtimePaint]];
  for (const [periods, paint] of layers) {
    context.fillStyle = paint;
    for (const period of periodsWithin(periods[machine], chart.from, chart.to)) {
      const [left, right] = period.map((time) => clamp(chart.xOf(time), chart.left, chart.right));
      context.fillRect(left, top, right - left, chart.rowHeight);
    }
  }
}

function paintPause(context, left, right, y) {
  context.save();
  context.setLineDash([1.5, 2.5]);
  context.lineWidth = 1;
  context.beginPath();
  context.moveTo(left, y);
  context.lineTo(right, y);
  context.stroke();
  context.restore();
}

/** Its setup, and a line through its pauses. */
function paintAround(chart, context, operation) {
  const machine = schedule.machine[operation];
  const [begin, duration] = shop.setups[operation] ?? [];
  context.fillStyle = shop.colours.setup;
  for (const part of duration ? workingParts(machine, begin, schedule.start[operation]) : []) {
    const [x, y, width, height] = chart.boxOf(operation, part);
    context.fillRect(x, y + height / 4, width, height / 2);
  }
  if (shop.unavailable.length && workOf(operation) < schedule.duration[operation]) {
    const [x, y, width, height] = chart.boxOf(operation);
    paintPause(context, x, x + width, y + height / 2);
  }
}

function paintDueMark(context, x, y, isLate) {
  context.beginPath();
  context.moveTo(x, y + 6);
  context.lineTo(x - 5, y - 6);
  context.lineTo(x + 5, y - 6);
  context.closePath();
  context.fillStyle = isLate ? shop.colours.late : "#fff";
  context.lineWidth = 1;
  context.fill();
  context.stroke();
}

const dueX = (chart, {due}) => chart.xOf(Math.max(due, 0));

/** The row above the machines. With a job highlighted, it shows only that one. */
function paintDueDates(chart, context) {
  if (dueJobs.length === 0) return;
  const y = GanttCanvas.axisHeight - 10;
  context.font = fontOf(12);
  context.textAlign = "right";
  context.fillStyle = "#57606a";
  context.fillText("Due", chart.left - 8, y + 1);
  const shown = dueJobs.filter(({job}) => chart.job === null || job === chart.job);
  const marks = new Map();
  for (const one of shown) {
    const x = Math.round(dueX(chart, one));
    const [left, right] =
      [x, chart.xOf(one.end)].map((edge) => clamp(edge, chart.left, chart.right));
    context.fillStyle = shop.colours.late;
    if (one.isLate) context.fillRect(left, y + 6, right - left, 1);
    if (x >= chart.left - 1 && x <= chart.right + 1) marks.set(x, marks.get(x) || one.isLate);
  }
  for (const [x, isLate] of marks) {
    paintDueMark(context, x, y, isLate);
    if (chart.job !== null) context.fillStyle = isLate ? shop.colours.late : "#57606a";
    if (chart.job !== null) context.fillRect(x, y + 6, 1, chart.height);
  }
}

function paintFrozenPast(chart, context) {
  if (shop.frozenBefore <= chart.from || shop.frozenBefore > chart.to) return;
  context.fillStyle = "#0b5fa5";
  context.fillRect(chart.xOf(shop.frozenBefore) - 1, GanttCanvas.axisHeight, 2, chart.height);
}

/** Facts for the tooltip of its bar. */
function termsOf(operation) {
  const [release = 0] = shop.jobs[schedule.job[operation]] ?? [];
  const due = dueJobsByIndex.get(schedule.job[operation]);
  const [, setup, from] = shop.setups[operation] ?? [];
  const paused = schedule.duration[operation] - workOf(operation);
  return [
    paused > 0 && ["Paused", formatLength(paused)],
    shop.family[operation] >= 0 && ["Family", familyLabel(shop.family[operation])],
    setup > 0 && ["Setup", `${formatLength(setup)}, from ${familyLabel(from)}`],
    release > 0 && ["Job released", formatMoment(release)],
    due && ["Job due", formatMoment(due.due)],
    due?.isLate && ["Job late by", formatLength(due.end - due.due)],
  ];
}

/** Shows a tooltip for the due dates or the unavailable period under the pointer, if any. */
function explainTerms(chart, event) {
  const machine = chart.machineAt(event.offsetY);
  if (machine === null) {
    const near = dueJobs.filter((one) => Math.abs(dueX(chart, one) - event.offsetX) <= 6);
    if (near.length === 0 || event.offsetY >= GanttCanvas.axisHeight) return false;
    const pairs = near.slice(0, 15).map(
      ({job, due, end, isLate}) =>
        [schedule.jobLabel(job),
         formatMoment(due) + (isLate ? `, late by ${formatLength(end - due)}` : "")]);
    showTooltip(event, `${counted(near.length, "job")} due`, pairs);
    return true;
  }
  const time = chart.timeAt(event.offsetX);
  for (const [title, periods] of [
         ["Unavailable", shop.downtime], ["Off shift", shop.unavailable]]) {
    const [period] = periodsWithin(periods[machine], time, time + 1e-6);
    if (!period) continue;
    showTooltip(event, title, [["From", formatMoment(period[0])], ["To", formatMoment(period[1])]]);
    return true;
  }
  return false;
}

/** The legend of the marks that this chart has. */
function markLegend() {
  const box = (paint, y = 0) => (context) => {
    context.fillStyle = paint;
    context.fillRect(0, y, 18, 13 - 2 * y);
  };
  const outline = (context) => {
    context.strokeStyle = shop.colours.late;
    context.lineWidth = 4;
    context.strokeRect(0, 0, 18, 13);
  };
  const pauses = shop.unavailable.length > 0 &&
    schedule.duration.some((duration, operation) => workOf(operation) < duration);
  const entries = [
    hasShifts && ["Off shift", box(shop.colours.offShift)],
    hasDowntime && ["Unavailable", box(downtimePaint)],
    hasSetups && ["Setup", box(shop.colours.setup, 3)],
    pauses && ["Paused", (context) => paintPause(context, 0, 18, 6.5)],
    dueJobs.length && ["Due", (context) => paintDueMark(context, 9, 6.5, false)],
    lateJobs.length && ["Missed", (context) => paintDueMark(context, 9, 6.5, true)],
    lateJobs.length && ["Ends late", outline],
    shop.frozenBefore > 0 &&
      [`Replanned from ${formatMoment(shop.frozenBefore)}`, box("#0b5fa5", 5.5)],
  ];
  const items = entries.filter(Boolean).map(([name, paint]) => {
    const swatch = html("canvas");
    paint(freshContext(swatch, 18, 13));
    return html("div", {}, swatch, name);
  });
  return html("div", {id: "marks", class: "legend"}, items);
}

function lateSection() {
  const section = html("section", {id: "late"});
  if (lateJobs.length === 0) return section;
  const headings = ["Job", "Due", "End", "Late by", "Weight"];
  const rows = lateJobs.map(
    ({job, due, end, weight}) =>
      [schedule.jobLabel(job), momentCell(due), momentCell(end), lengthCell(end - due), weight]);
  section.append(
    html("h2", {}, "Late jobs"), sortableTable({columns: columnsOf(headings, ["Job"]), rows}));
  return section;
}

const momentCell = (number) => ({text: formatMoment(number), number});
const lengthCell = (number) => ({text: formatLength(number), number});
