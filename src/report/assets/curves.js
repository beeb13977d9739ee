// Convergence curves.

/** A path that holds each [x, y] until the next one, and the last until `end`. */
function stepPath(points, end) {
  const steps = points.slice(1).map(([x, y]) => `H${x.toFixed(1)}V${y.toFixed(1)}`);
  return `${points[0][0].toFixed(1)} ${points[0][1].toFixed(1)}${steps.join("")}H${end.toFixed(1)}`;
}

/** The area between two such paths with the same steps. */
function stepBand(lower, upper, end) {
  const back = upper.map(([x, y]) => `V${y.toFixed(1)}H${x.toFixed(1)}`).reverse();
  return `M${stepPath(lower, end)}${back.join("")}Z`;
}

/**
 * Each series is {name, style, end, points, marks}. A point is [seconds, value], or [seconds,
 * value, low, high] for a band; a mark is {seconds, value, title, pairs}. A reference is {name,
 * value}. Each of `bounds` is a rising lower bound, as {name, end, points}, with the style of its
 * series if it has one.
 */
function curveFigure(title, caption, {axis, series, bounds = [], reference, step}) {
  const view = {logarithmic: true, closeUp: false, chosen: null};
  const end = Math.max(greatest(series.map((one) => one.end)), 1e-5);
  const isDimmed = (one) => view.chosen && view.chosen !== one;

  function valuesInView() {
    let values = series.flatMap((one) => one.points.flatMap((point) => point.slice(1)));
    if (view.closeUp) {
      // All the final values, and above them a twentieth of the way up to the start.
      const finals = series.flatMap((one) => one.points.at(-1).slice(1));
      const highest = greatest(finals);
      values = [least(finals), highest + (greatest(values) - highest) / 20];
    }
    const shown = bounds.flatMap(({points}) => view.closeUp ? points.slice(-1) : points);
    values = [...values, ...shown.map(([, value]) => value)];
    // A reference far below would flatten the curves.
    const showsReference = reference && reference.value >= 2 * least(values) - greatest(values);
    return showsReference ? [...values, reference.value] : values;
  }

  function drawSeries(one, x, y, box) {
    const pixels = (column) => one.points.map((point) => [x(point[0]), y(point[column])]);
    const path = `M${stepPath(pixels(1), x(one.end))}`;
    const explain = (event) => {
      const frame = event.target.ownerSVGElement.getBoundingClientRect();
      const pointer = ((event.clientX - frame.left) * box.width) / frame.width;
      const after = firstWhere(one.points.length, (index) => x(one.points[index][0]) > pointer);
      const [time, value, low, high] = one.points[Math.max(after - 1, 0)];
      showTooltip(event, one.name, [
        ["From", seconds(time)],
        [axis, rounded(value)],
        low !== undefined && ["Quartiles", `${rounded(low)} to ${rounded(high)}`],
      ]);
    };
    const colour = colourOf(one.style);
    const marks = (one.marks ?? []).map((mark) => {
      const d =
        `M${x(mark.seconds)} ${clamp(y(mark.value), box.top + 5, box.bottom)}m0 -5l5 5l-5 5l-5 -5z`;
      return svg(
        "path",
        {class: "mark", d, fill: colour, stroke: "#fff", ...explained(mark.title, mark.pairs)});
    });
    const band = {fill: colour, opacity: 0.13, "pointer-events": "none"};
    const target = {fill: "none", stroke: "none", "stroke-width": 9, "pointer-events": "stroke"};
    const opacity = isDimmed(one) ? 0.12 : 1;
    return {
      curve: svg(
        "g",
        {class: "series", opacity},
        one.points[0].length > 2 &&
          svg("path", {d: stepBand(pixels(2), pixels(3), x(one.end)), ...band}),
        svg("path", {d: path, ...strokeOf(one.style)}),
        svg("circle", {cx: x(one.end), cy: y(one.points.at(-1)[1]), r: 2.5, fill: colour}),
        svg("path", {d: path, ...target, pointermove: explain, pointerleave: hideTooltip}),
        ),
      marks: svg("g", {opacity}, marks),
    };
  }

  function drawBound({name, style, end, points}, x, y, box) {
    const pixels = points.map(([time, value]) => [Math.max(x(time), box.left), y(value)]);
    const [time, value] = points.at(-1);
    const d = `M${stepPath(pixels, x(end))}`;
    const opacity = style !== undefined && view.chosen && view.chosen.style !== style ? 0.12 : 1;
    return svg(
      "g",
      {class: "bound", opacity, fill: "none"},
      svg("path", {d, stroke: style === undefined ? "#555" : colourOf(style)}),
      svg("path", {
        d,
        "stroke-width": 9,
        "pointer-events": "stroke",
        ...explained(name, [["Rose to", rounded(value)], ["At", seconds(time)]]),
      }),
    );
  }

  function drawLegend(box) {
    let [x, y] = [box.left, box.bottom + 56];
    const entries = series.map((one) => {
      const name = shorten(one.name, 200, 12);
      const width = 30 + textWidth(name, 12);
      if (x + width > box.right) [x, y] = [box.left, y + 18];
      const click = () => {
        view.chosen = view.chosen === one ? null : one;
        node.redraw();
      };
      const entry = svg(
        "g",
        {class: "key", cursor: "pointer", opacity: isDimmed(one) ? 0.4 : 1, click},
        svg("rect", {x, y: y - 12, width, height: 16, fill: "#fff"}),
        legendEntry(x, y, name, strokeOf(one.style)),
      );
      x += width + 16;
      return entry;
    });
    return {entries, height: y + 8};
  }

  function draw(width) {
    const box = {width, top: 8, bottom: 268, right: width - 16};
    const values = valuesInView();
    const y = linearScale(values, box.bottom, box.top, {step, spacing: 36});
    box.left = 30 + greatest(y.ticks.map((tick) => textWidth(tickText(tick), 12)));
    const start = clamp(least(series.map((one) => one.points[0][0])), end / 1e6, end / 10);
    const x = view.logarithmic ? logScale(start * 0.8, end, box.left, box.right - 4) :
                                 linearScale([0, end], box.left, box.right - 4, {margin: 0});
    const legend = drawLegend(box);
    const drawn = series.map((one) => drawSeries(one, x, y, box));
    const [w, h] = [width - box.left, box.bottom - box.top];
    // A nested svg element clips the curves, and needs no identifier as a clip path would.
    const clip =
      {x: box.left, y: box.top, width: w, height: h, viewBox: `${box.left} ${box.top} ${w} ${h}`};
    return drawing(
      width,
      legend.height,
      bottomAxis(x, box, "Time (s)"),
      leftAxis(y, box, axis),
      values.includes(reference?.value) &&
        [
          line(box.left, y(reference.value), box.right, y(reference.value), referenceStroke),
          label(
            box.left + 6, y(reference.value) - 4, `${reference.name} ${reference.value}`, "start",
            {fill: "#555"}),
        ],
      svg(
        "svg", clip, bounds.map((one) => drawBound(one, x, y, box)), drawn.map((one) => one.curve),
        drawn.map((one) => one.marks)),
      legend.entries,
    );
  }

  function option(text, name) {
    const click = ({target}) => {
      view[name] = !view[name];
      target.setAttribute("aria-pressed", view[name]);
      node.redraw();
    };
    return button(text, click, {"aria-pressed": view[name]});
  }
  const node = figure(
    title, caption, draw, [option("Log time", "logarithmic"), option("Close-up", "closeUp")]);
  return node;
}
