// Paints a schedule on a canvas. Only what is in view is visited, so its size hardly matters.

/** The schedule by operation index, with times in ticks. */
const schedule = (() => {
  const {start, duration} = data;
  const end = start.map((time, operation) => time + duration[operation]);
  const job = new Int32Array(start.length);
  const machine = new Int32Array(start.length);
  const firstOfJob = [0];
  data.jobLengths.forEach((length, index) => {
    firstOfJob.push(firstOfJob[index] + length);
    job.fill(index, firstOfJob[index], firstOfJob[index + 1]);
  });
  data.machines.forEach(
    (row, index) => row.operations.forEach((operation) => (machine[operation] = index)));
  return {
    job,
    machine,
    start,
    duration,
    end,
    span: shop.span,
    critical: new Set(data.critical),
    operationsOf: (index) =>
      Array.from({length: data.jobLengths[index]}, (_, step) => firstOfJob[index] + step),
    jobLabel: (index) => data.jobNames[index] ?? String(index + 1),
    operationLabel: (operation) =>
      data.operationNames[operation] ?? String(operation - firstOfJob[job[operation]] + 1),
    setupStart: (operation) => shop.setups[operation]?.[0] ?? start[operation],
    /** How long the job stood idle before this operation. */
    waited: (operation) => start[operation] -
      (shop.ready[operation] ??
       (operation === firstOfJob[job[operation]] ? 0 : end[operation - 1])),
  };
})();

/** The first index into a machine's `operations` of one that ends at `time` or later. */
const firstEndingFrom = (operations, time) =>
  firstWhere(operations.length, (index) => schedule.end[operations[index]] >= time);

const jobColour = (job) => data.colours[job % data.colours.length];
const jobsAreDistinct = data.jobLengths.length <= data.distinctJobs;

/** Clears `canvas`, sizes it for the screen's density and returns its context. */
function freshContext(canvas, width, height) {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  canvas.style.width = `${width}px`;
  canvas.style.height = `${height}px`;
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  context.textBaseline = "middle";
  return context;
}

function paintBox(context, paint, x, y, width, height) {
  context.fillStyle = paint;
  context.fillRect(x, y, width, height);
}

function paintText(context, colour, text, x, y, textAlign = "right", size = 12) {
  Object.assign(context, {fillStyle: colour, font: fontOf(size), textAlign}).fillText(text, x, y);
}

/** Repeats a square tile, which `paint(context)` fills, at an angle. */
function hatching(size, degrees, paint) {
  const tile = html("canvas", {width: size, height: size}).getContext("2d");
  paint(tile);
  const pattern = tile.createPattern(tile.canvas, "repeat");
  pattern.setTransform(new DOMMatrix().rotate(degrees));
  return pattern;
}

/** Plain, striped or dotted, as in the SVG figure. */
const jobPaints =
  Array.from({length: jobsAreDistinct ? data.jobLengths.length : data.colours.length}, (_, job) => {
    const colour = jobColour(job);
    const round = Math.floor(job / data.colours.length);
    return round === 0 ? colour.fill : hatching(6, 45, (tile) => {
      paintBox(tile, colour.fill, 0, 0, 6, 6);
      tile.globalAlpha = 0.35;
      paintBox(tile, colour.ink, ...(round === 1 ? [0, 0, 1.5, 6] : [2, 2, 2, 2]));
    });
  });
const jobPaint = (job) => jobPaints[job % jobPaints.length];

/** With a row for due dates, if there are any. */
const axisHeight = shop.jobs.some(([, due]) => due !== null) ? 44 : 24;

class GanttCanvas {
  constructor() {
    this.canvas = html("canvas", {tabindex: 0, role: "img", "aria-label": "Gantt chart"});
    this.marker = html("div", {id: "marker", hidden: ""});
    this.content = html("div", {}, this.canvas, this.marker);
    this.node = html("div", {id: "chart"}, this.content);
    /** The times in view. */
    this.from = 0;
    this.to = schedule.span;
    /** Operations that stand out, in time order, or null. */
    this.chain = null;
    /** The job that they are, or null. */
    this.job = null;
  }

  layOut() {
    const rows = data.machines.length;
    this.rowHeight = clamp(Math.floor((innerHeight - 170 - axisHeight) / rows), 14, 38);
    this.font = clamp(this.rowHeight - 4, 10, 13);
    this.content.style.height = `${axisHeight + rows * this.rowHeight}px`;
    this.width = this.node.clientWidth;
    this.height = this.node.clientHeight;
    const widest = greatest(data.machines.map((row) => textWidth(row.label, this.font)));
    this.left = Math.ceil(clamp(widest, 30, this.width / 6)) + 10;
    this.right = this.width - 104;
  }

  xOf(time) {
    return this.left + ((this.right - this.left) * (time - this.from)) / (this.to - this.from);
  }

  timeAt(x) {
    return this.from + ((this.to - this.from) * (x - this.left)) / (this.right - this.left);
  }

  middleOf(machine) {
    return axisHeight + (machine + 0.5) * this.rowHeight - this.scrolled;
  }

  machineAt(y) {
    const machine = Math.floor((y + this.scrolled - axisHeight) / this.rowHeight);
    return y >= axisHeight && machine < data.machines.length ? machine : null;
  }

  /** The bar as [x, y, width, height], cut off just outside the view and at least a pixel wide. */
  boxOf(operation, [from, to] = [schedule.start[operation], schedule.end[operation]]) {
    const edge = (time) => Math.round(clamp(this.xOf(time), this.left - 3, this.right + 3));
    const x = edge(from);
    const height = this.rowHeight - 2 * Math.round(this.rowHeight / 10);
    const y = Math.round(this.middleOf(schedule.machine[operation]) - height / 2);
    return [x, y, Math.max(edge(to) - x, 1), height];
  }

  /** The operation under the pointer, or else one within three pixels of it, or null. */
  operationAt(x, y) {
    const machine = this.machineAt(y);
    if (machine === null || x < this.left - 3 || x > this.right + 3) return null;
    const {operations} = data.machines[machine];
    const next = firstEndingFrom(operations, this.timeAt(x));
    const distance = (operation) =>
      Math.max(this.xOf(schedule.start[operation]) - x, x - this.xOf(schedule.end[operation]), 0);
    const near = operations.slice(Math.max(next - 1, 0), next + 1)
                   .filter((operation) => distance(operation) <= 3);
    return near.sort((a, b) => distance(a) - distance(b))[0] ?? null;
  }

  paint() {
    this.scrolled = this.node.scrollTop;
    this.mark(null);
    const context = freshContext(this.canvas, this.width, this.height);
    const machines = [];
    const last = this.machineAt(this.height - 1) ?? data.machines.length - 1;
    for (let machine = this.machineAt(axisHeight); machine <= last; ++machine)
      machines.push(machine);

    for (const machine of machines) paintCalendar(this, context, machine);
    context.clearRect(0, 0, this.width, axisHeight);
    this.paintAxis(context);
    paintDueDates(this, context);
    const clip = (left, right) => {
      context.beginPath();
      context.rect(left, axisHeight, right - left, this.height);
      context.clip();
    };
    clip(0, this.width);
    for (const machine of machines) this.paintMachine(context, machine);
    clip(this.left - 1, this.right + 2);
    const bars = machines.flatMap((machine) => this.barsInView(machine));
    if (this.chain) {
      this.paintBars(context, bars, 0.18);
      this.paintLinks(context);
    }
    const inView = (operation) =>
      schedule.end[operation] >= this.from && schedule.setupStart(operation) <= this.to;
    this.paintBars(context, this.chain?.filter(inView) ?? bars, 1);
    paintFrozenPast(this, context);
  }

  /** Frames a bar, or none for null, without painting the chart again. */
  mark(operation) {
    this.marker.hidden = operation === null;
    if (operation === null) return;
    const [left, y, width, height] = this.boxOf(operation);
    for (const [name, pixels] of Object.entries({left, top: y + this.scrolled, width, height})) {
      this.marker.style[name] = `${pixels}px`;
    }
  }

  paintAxis(context) {
    for (const [tick, text] of axisTicks(this.from, this.to, this.right - this.left)) {
      const x = Math.round(this.xOf(tick));
      paintBox(context, "#e3e6ea", x, 20, 1, this.height);
      paintText(context, "#1b1f24", text, x, 11, "center");
    }
    paintText(context, "#57606a", "Utilisation", this.width - 2, 11);
  }

  paintMachine(context, machine) {
    const {label, busy, available} = data.machines[machine];
    const y = this.middleOf(machine);
    const write = (text, x) => paintText(context, "#1b1f24", text, x, y + 1, "right", this.font);
    write(shorten(label, this.left - 9, this.font), this.left - 8);
    write(`${Math.round((100 * busy) / available)}%`, this.width - 2);
    paintBox(context, "#e3e6ea", this.right + 14, y - 3, 50, 6);
    paintBox(context, "#57606a", this.right + 14, y - 3, (50 * busy) / available, 6);
  }

  /** Of the bars that end in the same pixel, only the first. */
  barsInView(machine) {
    const {operations} = data.machines[machine];
    const bars = [];
    let index = firstEndingFrom(operations, this.from);
    while (schedule.setupStart(operations[index]) <= this.to) {
      bars.push(operations[index]);
      const pixel = Math.round(this.xOf(schedule.end[operations[index]]));
      index = Math.max(index + 1, firstEndingFrom(operations, this.timeAt(pixel + 0.5)));
    }
    return bars;
  }

  paintBars(context, operations, opacity) {
    context.globalAlpha = opacity;
    if (!shop.isPlain) operations.forEach((operation) => paintAround(this, context, operation));
    const boxesOf = (operation) => partsOf(operation).map((part) => this.boxOf(operation, part));
    for (const operation of operations) {
      for (const box of boxesOf(operation))
        this.paintBar(context, schedule.job[operation], box, opacity);
    }
    context.lineWidth = 2;
    for (const operation of operations) {
      if (schedule.critical.has(operation)) context.strokeRect(...this.boxOf(operation));
    }
    context.strokeStyle = shop.colours.late;
    for (const box of operations.filter(endsLate).flatMap(boxesOf)) context.strokeRect(...box);
    context.strokeStyle = "#000";
    context.globalAlpha = 1;
  }

  paintBar(context, job, [x, y, width, height], opacity) {
    const font = Math.min(this.font, 12);
    const colour = jobColour(job);
    paintBox(context, jobPaint(job), x, y, width > 3 ? width - 1 : width, height);
    if (width < 9 || opacity < 1) return;
    const name = schedule.jobLabel(job);
    // A number with digits left out would read as another number.
    const text = data.jobNames.length && width > 6 * font ? shorten(name, width - 6, font) : name;
    const length = textWidth(text, font);
    if (length > width - 2) return;
    const [centre, middle] = [x + (width - 1) / 2, y + height / 2];
    if (jobPaint(job) !== colour.fill)
      paintBox(context, colour.fill, centre - length / 2, middle - font / 2, length, font);
    paintText(context, colour.ink, text, centre, middle + 1, "center", font);
  }

  paintLinks(context) {
    const {start, end, machine} = schedule;
    context.beginPath();
    this.chain.slice(1).forEach((operation, index) => {
      const before = this.chain[index];
      if (start[operation] < Math.max(this.from, end[before]) || end[before] > this.to) return;
      context.moveTo(this.xOf(end[before]), this.middleOf(machine[before]));
      context.lineTo(this.xOf(start[operation]), this.middleOf(machine[operation]));
    });
    context.lineWidth = 1;
    context.stroke();
  }
}

/** A strip under the chart: how many machines are busy over time, and which part is in view. */
class Overview {
  static height = 40;
  static slices = 600;

  constructor(chart) {
    this.chart = chart;
    this.node =
      html("canvas", {id: "overview", role: "img", "aria-label": "Busy machines over time"});
    this.load = new Float64Array(Overview.slices);
    schedule.start.flatMap((_, operation) => partsOf(operation)).forEach((part) => {
      const [from, to] = part.map((time) => (Overview.slices * time) / schedule.span);
      for (let slice = Math.floor(from); slice < to; ++slice) {
        this.load[slice] +=
          (Math.min(to, slice + 1) - Math.max(from, slice)) / data.machines.length;
      }
    });
  }

  timeAt(x) {
    return schedule.span *
      clamp((x - this.chart.left) / (this.chart.right - this.chart.left), 0, 1);
  }

  paint() {
    const {left, right, width, from, to} = this.chart;
    const [top, bottom] = [8, Overview.height - 1];
    const xOf = (share) => left + (right - left) * share;
    const context = freshContext(this.node, width, Overview.height);
    paintBox(context, "#f4f6f8", left, top, right - left, bottom - top);
    context.moveTo(left, bottom);
    this.load.forEach((load, slice) => {
      for (const edge of [slice, slice + 1])
        context.lineTo(xOf(edge / Overview.slices), bottom - load * (bottom - top));
    });
    context.lineTo(right, bottom);
    context.fillStyle = "#b6bec8";
    context.fill();
    const inView = Math.max(((right - left) * (to - from)) / schedule.span, 1);
    const frame = [xOf(from / schedule.span), top, inView, bottom - top];
    context.strokeStyle = "#0b5fa5";
    context.lineWidth = 1.5;
    context.strokeRect(...frame);
    paintBox(context, "#0b5fa518", ...frame);
    paintText(context, "#57606a", "Busy machines", width - 2, (top + bottom) / 2);
  }
}
