// What the pointer and the keys do to a Gantt chart.

const percent = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;
const jobTitle = (job) => `Job ${schedule.jobLabel(job)}`;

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
      ...termsOf(operation),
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

class GanttControls {
  /** `picked(job)` is called for a click on a bar, and with null for a click beside the bars. */
  constructor(chart, overview, picked) {
    Object.assign(this, {chart, overview, picked});
    this.range = html("span", {id: "range", role: "status"});
    this.listenToChart();
    onDrag(overview.node, {
      moved: (x, startX) =>
        this.show(overview.timeAt(Math.min(x, startX)), overview.timeAt(Math.max(x, startX))),
      clicked: (event) => this.panBy(overview.timeAt(event.offsetX) - (chart.from + chart.to) / 2),
    });
    chart.node.addEventListener("scroll", () => this.repaint());
    const resized = () => {
      chart.layOut();
      this.paint();
    };
    addEventListener("resize", resized);
    // The width also changes when the page gains a scroll bar.
    new ResizeObserver(() => chart.node.clientWidth !== chart.width && resized())
      .observe(chart.node);
  }

  paint() {
    this.chart.paint();
    this.overview.paint();
    const [from, to] = [this.chart.from, data.makespan === 0 ? 0 : this.chart.to];
    this.range.textContent = `${formatMoment(Math.round(from))} to ${formatMoment(Math.round(to))}`;
  }

  /** Paints at the next frame, once however many events come before it. */
  repaint() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.paint();
    });
  }

  limitedLength(length) {
    return clamp(length, Math.min(4, schedule.span), schedule.span);
  }

  show(from, to) {
    const length = this.limitedLength(to - from);
    this.chart.from = clamp(from, 0, schedule.span - length);
    this.chart.to = this.chart.from + length;
    hideTooltip();
    this.repaint();
  }

  panBy(time) {
    this.show(this.chart.from + time, this.chart.to + time);
  }

  /** The time `pivot` stays where it is on the screen. */
  zoom(factor, pivot = (this.chart.from + this.chart.to) / 2) {
    const {from, to} = this.chart;
    const length = this.limitedLength((to - from) / factor);
    const start = pivot - ((pivot - from) * length) / (to - from);
    this.show(start, start + length);
  }

  hover(event) {
    const {chart} = this;
    const operation = chart.operationAt(event.offsetX, event.offsetY);
    const machine = chart.machineAt(event.offsetY);
    if (operation !== null) explainOperation(event, operation);
    else if (machine !== null && (event.offsetX < chart.left || event.offsetX > chart.right))
      explainMachine(event, machine);
    else if (!explainTerms(chart, event)) hideTooltip();
    chart.canvas.style.cursor = operation === null ? "grab" : "pointer";
    chart.mark(operation);
  }

  wheel(event) {
    const {chart} = this;
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    // A pinch on a touchpad arrives as a wheel event with the control key.
    if (event.ctrlKey || event.metaKey) {
      this.zoom(
        Math.exp(clamp(-event.deltaY * pixels * 0.01, -0.5, 0.5)), chart.timeAt(event.offsetX));
    } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      this.panBy(chart.timeAt((event.deltaX || event.deltaY) * pixels) - chart.timeAt(0));
    } else {
      return;
    }
    event.preventDefault();
  }

  key(event) {
    const step = (this.chart.to - this.chart.from) / 5;
    const action = {
      "+": () => this.zoom(2),
      "=": () => this.zoom(2),
      "-": () => this.zoom(0.5),
      0: () => this.show(0, schedule.span),
      ArrowLeft: () => this.panBy(-step),
      ArrowRight: () => this.panBy(step),
      Escape: () => this.picked(null),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey || event.target.matches("input"))
      return;
    event.preventDefault();
    action();
  }

  listenToChart() {
    const {chart} = this;
    let grabbed = 0;
    onDrag(chart.canvas, {
      started: () => (grabbed = chart.from),
      moved: (x, startX) =>
        this.panBy(grabbed + chart.timeAt(startX) - chart.timeAt(x) - chart.from),
      clicked: (event) => {
        const operation = chart.operationAt(event.offsetX, event.offsetY);
        this.picked(operation === null ? null : schedule.job[operation]);
        this.hover(event);
      },
    });
    fill(chart.canvas, {
      pointermove: (event) => event.buttons === 0 && this.hover(event),
      pointerleave: (event) => {
        // A finger leaves as soon as it lifts, and the details of a tapped bar should stay.
        if (event.pointerType === "touch") return;
        hideTooltip();
        chart.mark(null);
      },
      dblclick: (event) => this.zoom(3, chart.timeAt(event.offsetX)),
      wheel: (event) => this.wheel(event),
    });
    addEventListener("keydown", (event) => this.key(event));
  }
}
