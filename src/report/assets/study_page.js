// The page of an experiment.

const variantNames = data.variants.map(([name]) => name);
const boxCaption =
  "The box spans the quartiles around the median; whiskers reach at most 1.5 times its length.";

/** A sample is {variant, box, end, curve}. */
const seriesOf = ({variant, box, end, curve}) =>
  ({name: variantNames[variant], style: variant, box, end, points: curve});

function overallPlots() {
  const {instances, withoutBestKnown, samples} = data.overall;
  const fallback =
    `, or for the ${count(withoutBestKnown)} without one, to the best of this experiment`;
  const reference = withoutBestKnown === instances ?
    "to each instance's best value in this experiment" :
    `to each instance's best-known makespan${withoutBestKnown ? fallback : ""}`;
  const covered = `${count(instances)} instances on which every algorithm has runs`;
  const plot = {axis: "Gap (%)", unit: "Instances", series: samples.map(seriesOf)};
  const boxes = boxFigure(
    "Gaps", `One value for each instance: the gap of the runs' mean. ${boxCaption}`, plot);
  const curves = curveFigure(
    "Mean gap over time",
    "The mean of those values as the runs go on. A run that has ended keeps its result.", plot);
  return [
    html("div", {class: "plots"}, boxes, curves),
    note(`Both plots cover the ${covered}. Gaps are ${reference}.`),
  ];
}

function instancePlots(instance) {
  const {samples, bestKnown, objective} = instance;
  const axis = objective[0].toUpperCase() + objective.slice(1);
  const reference = bestKnown === null ? null : {name: "Best known", value: bestKnown};
  const linkTo = ({chart, variant, best}) =>
    html("a", {href: chart}, `${variantNames[variant]} (${best})`);
  const links = samples.filter((sample) => sample.chart).map(linkTo);
  const description = [
    counted(instance.jobs, "job"),
    counted(instance.machines, "machine"),
    counted(instance.operations, "operation"),
    `static lower bound ${instance.lowerBound}`,
  ];
  const step = 10 ** -instance.decimals;
  const plot = {axis, unit: "Runs", series: samples.map(seriesOf), reference, step};
  const boxes = boxFigure(
    objective === "makespan" ? "Makespans" : axis, `One value for each run. ${boxCaption}`, plot);
  const bounds =
    samples.filter((sample) => sample.bounds.length)
      .map(
        ({variant, end, bounds}) =>
          ({name: `Lower bound of ${variantNames[variant]}`, style: variant, end, points: bounds}));
  const caption = "The median of the runs' best values so far, with a band between the quartiles." +
    (bounds.length ? " A thin line that rises is the median of their lower bounds." : "");
  const curves = curveFigure("Convergence", caption, {...plot, bounds});
  return [
    note(description.join(", ")),
    html("div", {class: "plots"}, boxes, curves),
    html("nav", {}, links.length > 0 && ["Charts of the best schedules:", ...links]),
  ];
}

function instanceBrowser() {
  const holder = html("div");
  const show = (index) => {
    chooser.selectedIndex = index;
    previous.disabled = index === 0;
    next.disabled = index === data.instances.length - 1;
    holder.replaceChildren(...instancePlots(data.instances[index]));
  };
  const options = data.instances.map(({name}) => html("option", {}, name));
  const chooser =
    html("select", {"aria-label": "Instance", change: () => show(chooser.selectedIndex)}, options);
  const previous = button("Previous", () => show(chooser.selectedIndex - 1));
  const next = button("Next", () => show(chooser.selectedIndex + 1));
  show(0);
  return [html("div", {class: "toolbar"}, previous, next, chooser), holder];
}

function setup() {
  const lists = [
    ["Algorithms", data.variants],
    ["Settings", data.settings],
    ["Environment", data.environment],
    ["Publications", data.publications],
  ];
  return lists.filter(([, pairs]) => pairs.length)
    .flatMap(([title, pairs]) => [html("h3", {}, title), facts(pairs)]);
}

const ranks =
  data.ranking && html("div", {class: "narrow"}, rankFigure(variantNames, data.ranking));
const sectionOf =
  (table) => [table.name, table.title, [table.name === "ranks" && ranks, sortableTable(table)]];
/** Each is [anchor, title, content]. */
const sections = [
  data.overall && ["gaps", "All instances", overallPlots()],
  data.instances.length > 0 && ["instances", "Plots by instance", instanceBrowser()],
  ...data.tables.map(sectionOf),
  ["setup", "Setup", setup()],
].filter(Boolean);
const figures = [
  ["Instances", count(data.plannedInstances)],
  ["Algorithms", count(variantNames.length)],
  ["Runs", count(data.runs)],
];
const done = `${count(data.runs)} of its ${count(data.plannedRuns)} runs`;
const progress = data.runs ? `This experiment is not finished: these results cover ${done}.` :
                             "No run has finished yet.";
fill(document.querySelector("main"), {}, [
  html("header", {}, html("h1", {}, data.title), facts(figures, "figures")),
  (data.runs < data.plannedRuns || data.runs === 0) && html("p", {class: "warning"}, progress),
  data.warnings.map((warning) => html("p", {class: "warning"}, warning)),
  html(
    "nav",
    {},
    sections.map(([anchor, title]) => html("a", {href: `#${anchor}`}, title)),
    ["runs.csv", "summary.csv"].map((file) => html("a", {href: file}, file)),
    ),
  sections.map(([id, title, content]) => html("section", {id}, html("h2", {}, title), content)),
]);
