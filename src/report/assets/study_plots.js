// Plots with one row for each algorithm.

/** The frame of such a plot, with the names down its left side. */
function namedRows(
  names, width, {rowHeight = clamp(260 / names.length, 22, 64), rightMargin = 24} = {}) {
  const room = Math.min(greatest(names.map((name) => textWidth(name, 12))), width / 3);
  const box =
    {left: room + 14, right: width - rightMargin, top: 8, bottom: 8 + rowHeight * names.length};
  const middle = (row) => box.top + rowHeight * (row + 0.5);
  const labels =
    names.map((name, row) => label(box.left - 10, middle(row) + 4, shorten(name, room, 12), "end"));
  return {box, middle, labels, rowHeight};
}

/** Each series is {name, style, box}; a reference is {name, value}. */
function boxFigure(title, caption, {axis, unit, series, reference, step}) {
  function drawBox({name, style, box}, x, y, half) {
    const [low, lowerQuartile, median, upperQuartile, high] = box.levels.map(x);
    const colour = colourOf(style);
    const values = [...box.levels, ...box.outliers];
    const pairs = [
      [unit, count(box.count)],
      ["Best", rounded(least(values))],
      ["Lower quartile", rounded(box.levels[1])],
      ["Median", rounded(box.levels[2])],
      ["Upper quartile", rounded(box.levels[3])],
      ["Worst", rounded(greatest(values))],
    ];
    const body =
      {x: lowerQuartile, y: y - half, width: upperQuartile - lowerQuartile, height: 2 * half};
    return svg(
      "g",
      {class: "box", ...explained(name, pairs)},
      svg(
        "rect",
        {...body, x: low - 6, width: high - low + 12, fill: "none", "pointer-events": "all"}),
      line(low, y, high, y),
      [low, high].map((end) => line(end, y - half / 2, end, y + half / 2)),
      svg("rect", {...body, fill: "#fff"}),
      svg(
        "rect", {...body, fill: colour, "fill-opacity": 0.4, stroke: colour, "stroke-width": 1.5}),
      line(median, y - half, median, y + half, {"stroke-width": 2.5}),
      box.outliers.map(
        (value) => svg(
          "circle",
          {cx: x(value), cy: y, r: 3, fill: "#fff", stroke: colour, "stroke-width": 1.5})),
    );
  }

  return figure(title, caption, (width) => {
    const {box, middle, labels, rowHeight} = namedRows(series.map((row) => row.name), width);
    const values = series.flatMap((row) => [...row.box.levels, ...row.box.outliers]);
    const spacing = 40 + textWidth(rounded(greatest(values), 4), 12);
    const x = linearScale(
      reference ? [...values, reference.value] : values, box.left, box.right, {step, spacing});
    const at = reference && x(reference.value);
    return drawing(
      width,
      box.bottom + (reference ? 64 : 44),
      bottomAxis(x, box, axis),
      reference &&
        [
          line(at, box.top, at, box.bottom, referenceStroke),
          ...legendEntry(
            box.left, box.bottom + 56, `${reference.name} ${reference.value}`, referenceStroke),
        ],
      labels,
      series.map((row, index) => drawBox(row, x, middle(index), Math.min(rowHeight * 0.3, 13))),
    );
  });
}

/** The longest ranges of `order`, as [first, last] positions, in which every pair is alike. */
function undistinguishedGroups(order, alikePairs) {
  const alike = new Set(alikePairs.flatMap(([a, b]) => [`${a} ${b}`, `${b} ${a}`]));
  const fits = (first, next) =>
    order.slice(first, next).every((one) => alike.has(`${one} ${order[next]}`));
  const groups = [];
  order.forEach((_, first) => {
    let last = first;
    while (last + 1 < order.length && fits(first, last + 1)) ++last;
    if (last > Math.max(first, groups.at(-1)?.[1] ?? 0)) groups.push([first, last]);
  });
  return groups;
}

function rankFigure(names, {meanRanks, alikePairs, instances, level}) {
  const order = names.map((_, index) => index).sort((a, b) => meanRanks[a] - meanRanks[b]);
  const groups = undistinguishedGroups(order, alikePairs);
  const caption = `By mean value on ${counted(instances, "instance")}. ` +
    "A bar on the right joins algorithms of which no two differ significantly " +
    `(Wilcoxon signed-rank test, Holm-adjusted p ≥ ${level}).`;
  return figure("Ranking", caption, (width) => {
    const layout = {rowHeight: 28, rightMargin: 56 + 10 * groups.length};
    const {box, middle, labels} = namedRows(order.map((variant) => names[variant]), width, layout);
    const x = linearScale([1, names.length], box.left, box.right, {step: 0.5});
    const dots = order.flatMap((variant, row) => {
      const [cx, cy] = [x(meanRanks[variant]), middle(row)];
      return [
        line(box.left, cy, cx, cy, {stroke: "#b6bec8"}),
        svg("circle", {cx, cy, r: 6, fill: colourOf(variant)}),
        label(cx + 11, cy + 4, meanRanks[variant].toFixed(2), "start"),
      ];
    });
    const bars = groups.map(([first, last], index) => {
      const at = box.right + 46 + 10 * index;
      return line(at, middle(first) - 5, at, middle(last) + 5, {class: "group", "stroke-width": 4});
    });
    return drawing(
      width, box.bottom + 44, bottomAxis(x, box, "Mean rank (1 is best)"), labels, dots, bars);
  });
}
