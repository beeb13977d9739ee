// What the pointer and the keys do to a Gantt chart.

const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;
const jobTitle = (job) => `Job ${schedule.jobLabel(job)}`;

const chart = new GanttCanvas();
const overview = new Overview(chart);
const rangeLabel = html("span", {id: "range", role: "status"});

function explainOperation(event, operation) {
  const choices = data.choices[operation];
  showTooltip(
    event, `${jobTitle(schedule.job[operation])}, operation ${schedule.operationLabel(operation)}`,
    [
      ["Machine", data.machines[schedule.machine[operation]].label],
      ["Start", formatMoment(schedule.start[operation])],
      ["End", formatMoment(schedule.end[operation])],
      ["Duration", formatLength(workOf(operation))],
      choices > 1 &&
        ["Shortest", `${formatLength(data.shortest[operation])}, of ${choices} eligible machines`],
      ["Job waited", formatLength(schedule.waited(operation))],
      ...constraintFacts(operation),
      schedule.critical.has(operation) && ["Critical path", "yes"],
    ]);
}

function explainMachine(event, machine) {
  const {label, busy, available, operations} = data.machines[machine];
  const setups = operations.reduce((sum, one) => sum + (shop.setups[one]?.[1] ?? 0), 0);
  showTooltip(event, label, [
    ["Operations", count(operations.length)],
    ["Busy", formatLength(busy)],
    setups > 0 && ["Setups", formatLength(setups)],
    ["Idle", formatLength(Math.min(available, data.makespan) - busy - setups)],
    ["Utilisation", percent(busy, available)],
  ]);
}

/**
 * Calls `moved(x, startX)` while the pointer drags across `node`, and `clicked(event)` if it is
 * released where it went down.
 */
function onDrag(node, {started = () => {}, moved, clicked}) {
  let startX = null;
  let dragging = false;
  fill(node, {
    pointerdown: (event) => {
      if (event.button !== 0) return;
      [startX, dragging] = [event.offsetX, false];
      node.setPointerCapture(event.pointerId);
      started();
    },
    pointermove: (event) => {
      if (startX === null) return;
      dragging ||= Math.abs(event.offsetX - startX) > 3;
      if (dragging) moved(event.offsetX, startX);
    },
    pointerup: (event) => {
      if (startX !== null && !dragging) clicked(event);
      startX = null;
    },
    pointercancel: () => (startX = null),
  });
}

function paintAll() {
  chart.paint();
  overview.paint();
  const [from, to] = [chart.from, data.makespan === 0 ? 0 : chart.to].map(Math.round);
  rangeLabel.textContent = `${formatMoment(from)} to ${formatMoment(to)}`;
}

function fitToWindow() {
  chart.layOut();
  paintAll();
}

let requestedFrame = 0;

/** Paints at the next frame, once however many events come before it. */
function repaint() {
  requestedFrame ||= requestAnimationFrame(() => {
    requestedFrame = 0;
    paintAll();
  });
}

const limitedLength = (length) => clamp(length, Math.min(4, schedule.span), schedule.span);

function showTimes(from, to) {
  const length = limitedLength(to - from);
  chart.from = clamp(from, 0, schedule.span - length);
  chart.to = chart.from + length;
  hideTooltip();
  repaint();
}

const panBy = (time) => showTimes(chart.from + time, chart.to + time);

/** The time `pivot` stays where it is on the screen. */
function zoom(factor, pivot = (chart.from + chart.to) / 2) {
  const length = limitedLength((chart.to - chart.from) / factor);
  const start = pivot - ((pivot - chart.from) * length) / (chart.to - chart.from);
  showTimes(start, start + length);
}

function hover(event) {
  const operation = chart.operationAt(event.offsetX, event.offsetY);
  const machine = chart.machineAt(event.offsetY);
  if (operation !== null) explainOperation(event, operation);
  else if (machine === null) explainDueDates(chart, event);
  else if (event.offsetX < chart.left || event.offsetX > chart.right)
    explainMachine(event, machine);
  else explainCalendar(event, machine, chart.timeAt(event.offsetX));
  chart.canvas.style.cursor = operation === null ? "grab" : "pointer";
  chart.mark(operation);
}

function wheel(event) {
  const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  // A pinch on a touchpad arrives as a wheel event with the control key.
  if (event.ctrlKey || event.metaKey) {
    zoom(Math.exp(clamp(-event.deltaY * pixels * 0.01, -0.5, 0.5)), chart.timeAt(event.offsetX));
  } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
    panBy(chart.timeAt((event.deltaX || event.deltaY) * pixels) - chart.timeAt(0));
  } else {
    return;
  }
  event.preventDefault();
}

function pressKey(event, picked) {
  const step = (chart.to - chart.from) / 5;
  const action = {
    "+": () => zoom(2),
    "=": () => zoom(2),
    "-": () => zoom(0.5),
    0: () => showTimes(0, schedule.span),
    ArrowLeft: () => panBy(-step),
    ArrowRight: () => panBy(step),
    Escape: () => picked(null),
  }[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input"))
    return;
  event.preventDefault();
  action();
}

/** `picked(job)` is called for a click on a bar, and with null for a click beside the bars. */
function addControls(picked) {
  let grabbed = 0;
  onDrag(chart.canvas, {
    started: () => (grabbed = chart.from),
    moved: (x, startX) => panBy(grabbed + chart.timeAt(startX) - chart.timeAt(x) - chart.from),
    clicked: (event) => {
      const operation = chart.operationAt(event.offsetX, event.offsetY);
      picked(operation === null ? null : schedule.job[operation]);
      hover(event);
    },
  });
  fill(chart.canvas, {
    pointermove: (event) => event.buttons === 0 && hover(event),
    pointerleave: (event) => {
      // A finger leaves as soon as it lifts, and the details of a tapped bar should stay.
      if (event.pointerType === "touch") return;
      hideTooltip();
      chart.mark(null);
    },
    dblclick: (event) => zoom(3, chart.timeAt(event.offsetX)),
    wheel,
  });
  onDrag(overview.node, {
    moved: (x, startX) =>
      showTimes(overview.timeAt(Math.min(x, startX)), overview.timeAt(Math.max(x, startX))),
    clicked: (event) => panBy(overview.timeAt(event.offsetX) - (chart.from + chart.to) / 2),
  });
  addEventListener("keydown", (event) => pressKey(event, picked));
  chart.node.addEventListener("scroll", repaint);
  addEventListener("resize", fitToWindow);
  // The width also changes when the page gains a scroll bar.
  new ResizeObserver(() => chart.node.clientWidth !== chart.width && fitToWindow())
    .observe(chart.node);
}
