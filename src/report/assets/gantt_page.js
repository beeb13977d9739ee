// The page of one schedule.

const inUnits = (value) => Number(formatValue(value));
const objectiveName = data.objective[0].toUpperCase() + data.objective.slice(1).replace("-", " ");
const columnsOf = (headings, textual) =>
  headings.map((heading) => ({heading, numeric: !textual.includes(heading)}));
const momentCell = (number) => ({text: formatMoment(number), number});
const lengthCell = (number) => ({text: formatLength(number), number});

function pageHeader() {
  const busy = data.machines.reduce((sum, row) => sum + row.busy, 0);
  const available = data.machines.reduce((sum, row) => sum + row.available, 0);
  const unit = hasDates ? ` ${shop.unit}` : "";
  const ofDeclared =
    data.declaredMachines > data.machines.length ? ` of ${count(data.declaredMachines)}` : "";
  const figures = [
    [objectiveName, formatValue(data.value) + unit + (data.optimal ? " (optimal)" : "")],
    data.lowerBound > 0 &&
      [
        "Lower bound",
        formatValue(data.lowerBound) + (data.boundBy === "search" ? " (by search)" : "")
      ],
    data.objective !== "makespan" && !hasDates && ["Makespan", formatTime(data.makespan)],
    hasDates && ["End", formatMoment(data.makespan)],
    dueJobs.length > 0 && ["Late jobs", count(lateJobs.length)],
    ["Jobs", count(data.jobLengths.length)],
    ["Machines", count(data.machines.length) + ofDeclared],
    ["Operations", count(schedule.start.length)],
    ["Utilisation", percent(busy, available)],
  ];
  return html("header", {}, html("h1", {}, data.name), facts(figures, "figures"));
}

function chainTable(operations) {
  const headings = ["Job", "Operation", "Machine", "Start", "End", "Duration", "Job waited"];
  const rows = operations.map(
    (operation) =>
      [schedule.jobLabel(schedule.job[operation]), schedule.operationLabel(operation),
       data.machines[schedule.machine[operation]].label,
       ...[schedule.start[operation], schedule.end[operation]].map(momentCell),
       ...[workOf(operation), schedule.waited(operation)].map(lengthCell)]);
  return sortableTable({columns: columnsOf(headings, headings.slice(0, 3)), rows});
}

/** Highlights a job by its index, the "critical" path, or nothing for null. */
function highlight(choice) {
  const critical = choice === "critical";
  highlighted = choice;
  chart.chain = choice === null ? null : critical ? data.critical : schedule.operationsOf(choice);
  chart.job = critical ? null : choice;
  chart.chain?.sort((a, b) => schedule.start[a] - schedule.start[b]);
  criticalButton.setAttribute("aria-pressed", critical);
  legendButtons.forEach((node, job) => node.setAttribute("aria-pressed", job === choice));
  if (document.activeElement !== jobFinder) {
    jobFinder.value = "";
    jobFinder.removeAttribute("aria-invalid");
  }
  details.replaceChildren();
  if (chart.chain) {
    details.append(
      html("h3", {}, critical ? "Critical path" : jobTitle(choice)), chainTable(chart.chain));
  }
  repaint();
}

const toggleHighlight = (choice) => highlight(choice === highlighted ? null : choice);

function findJob() {
  const wanted = jobFinder.value.trim().toLowerCase();
  const labels = data.jobLengths.map((_, job) => schedule.jobLabel(job).toLowerCase());
  const exact = labels.indexOf(wanted);
  const job =
    exact >= 0 || !data.jobNames.length ? exact : labels.findIndex((text) => text.includes(wanted));
  jobFinder.setAttribute("aria-invalid", wanted !== "" && job < 0);
  highlight(wanted === "" || job < 0 ? null : job);
}

function legendButton(job) {
  const name = data.jobNames[job] ?? jobTitle(job);
  const colour = swatch((context) => paintBox(context, jobPaint(job), 0, 0, 18, 13));
  return button([colour, html("span", {}, name)], () => toggleHighlight(job), {title: name});
}

function lateSection() {
  const columns = columnsOf(["Job", "Due", "End", "Late by", "Weight"], ["Job"]);
  const rows = lateJobs.map(
    ({job, due, end, weight}) =>
      [schedule.jobLabel(job), momentCell(due), momentCell(end), lengthCell(end - due), weight]);
  return [html("h2", {}, "Late jobs"), sortableTable({columns, rows})];
}

function convergenceFigure() {
  const curve = (name, style, improvements) => ({
    name,
    style,
    end: Math.max(data.seconds, improvements.at(-1)[0]),
    points: improvements.map(([time, makespan]) => [time, inUnits(makespan)]),
  });
  const migrant = ([time, makespan, sender], receiver) => ({
    seconds: time,
    value: inUnits(makespan),
    title: `Migrant from rank ${sender} to rank ${receiver}`,
    pairs: [["Accepted at", seconds(time)], [objectiveName, formatValue(makespan)]],
  });
  const series = data.ranks.flatMap(({improvements, arrivals}, rank) => {
    const marks = arrivals.map((arrival) => migrant(arrival, rank));
    return improvements.length ? {...curve(`Rank ${rank}`, rank, improvements), marks} : [];
  });
  const migrated = series.some((one) => one.marks.length);
  const bounds = data.bounds.length > 1 ? [curve("Lower bound", undefined, data.bounds)] : [];
  const caption = `The best ${objectiveName.toLowerCase()} so far. ` +
    (bounds.length ? "The thin line that rises is the lower bound. " : "") +
    (migrated ? "A diamond is a migrant, in the colour of the rank that accepted it. " : "") +
    (series.length > 1 ? "Click a rank in the legend to single it out." : "");
  return curveFigure("Convergence", caption, {
    axis: objectiveName,
    step: inUnits(1),
    series: series.length ? series : [curve("All ranks", 0, data.improvements)],
    bounds,
    reference: data.lowerBound > 0 && {name: "Lower bound", value: inUnits(data.lowerBound)},
  });
}

function rankTable() {
  const headings = [
    "Rank", "Refiner", "Best", "Generations", "Iterations", "Evaluations", "Migrants sent",
    "Received", "Accepted"
  ];
  const rows = data.ranks.map(({refiner, improvements, counts}, rank) => {
    const best = improvements.length ? formatValue(improvements.at(-1)[1]) : "";
    return [
      String(rank), refiner, best, ...counts.map((number) => ({text: count(number), number}))
    ];
  });
  return sortableTable({columns: columnsOf(headings, ["Refiner"]), rows});
}

function searchSection() {
  const ranks = data.ranks.length > 0 ? [html("h3", {}, "Ranks"), rankTable()] : [];
  return [
    html("h2", {}, "Search"), convergenceFigure(), ranks, html("h3", {}, "Run"), facts(data.run)
  ];
}

let highlighted = null;
const details = html("section", {id: "details"});
const criticalButton =
  button("Critical path", () => toggleHighlight("critical"), {"aria-pressed": false});
const hint = "Find a job";
const jobFinder =
  html("input", {type: "search", size: 12, placeholder: hint, "aria-label": hint, input: findJob});
const legendButtons = jobsAreDistinct ? data.jobLengths.map((_, job) => legendButton(job)) : [];

document.querySelector("main").append(
  pageHeader(),
  html(
    "div",
    {class: "toolbar"},
    button("Zoom in", () => zoom(2)),
    button("Zoom out", () => zoom(0.5)),
    button("Show all", () => showTimes(0, schedule.span)),
    shop.isPlain && criticalButton,
    jobFinder,
    rangeLabel,
    note(
      "Ctrl + wheel zooms, a drag pans, a click picks a job." +
      (shop.isPlain ? " The critical path is outlined." : "")),
    ),
  chart.node,
  overview.node,
  jobsAreDistinct ?
    html("div", {class: "legend"}, legendButtons) :
    note(`Bars are labelled by job, and colours repeat every ${data.colours.length} jobs.`),
  markLegend(),
  details,
  html("section", {id: "late"}, lateJobs.length > 0 && lateSection()),
  // A result that holds only a schedule, such as a CSV file, has no run.
  html("section", {id: "search"}, data.run.length > 0 && searchSection()),
);
addControls(toggleHighlight);
fitToWindow();
