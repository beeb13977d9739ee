// A table that sorts and filters, and shows one page of rows at a time however long it is.

const rowsPerPage = 50;

/**
 * A column is {heading, numeric}. A cell is its text, or {text, number, best, link}, where `number`
 * is what it sorts by if the text does not say.
 */
function sortableTable({columns, rows, notes = []}) {
  const textOf = (cell) => cell.text ?? cell;
  const collator = new Intl.Collator("en", {numeric: true});
  let sorted = rows;
  let shown = rows;
  let page = 0;

  function sortBy(index) {
    const descending = headings[index].getAttribute("aria-sort") === "ascending";
    for (const heading of headings) heading.removeAttribute("aria-sort");
    headings[index].setAttribute("aria-sort", descending ? "descending" : "ascending");
    const {numeric} = columns[index];
    const keyOf = (cell) => (numeric ? (cell.number ?? parseFloat(textOf(cell))) : textOf(cell));
    const isEmpty = (key) => key === "" || Number.isNaN(key);
    const compare = numeric ? (a, b) => a - b : collator.compare;
    // Empty cells go last in both directions, and equal ones keep the order of the sort before.
    sorted =
      sorted.map((row) => [keyOf(row[index]), row])
        .sort(([a], [b]) => isEmpty(a) - isEmpty(b) || (descending ? compare(b, a) : compare(a, b)))
        .map(([, row]) => row);
    applyFilter();
  }

  function applyFilter() {
    const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = (row) => {
      const names = row.filter((_, index) => !columns[index].numeric).map(textOf);
      const text = names.join(" ").toLowerCase();
      return words.every((word) => text.includes(word));
    };
    shown = words.length ? sorted.filter(matches) : sorted;
    showPage(0);
  }

  function cellOf(cell, index) {
    const text = textOf(cell);
    const kind = `${columns[index].numeric ? "numeric" : ""} ${cell.best ? "best" : ""}`;
    // Strings have a method called link.
    const content = typeof cell.link === "string" ? html("a", {href: cell.link}, text) : text;
    return html("td", {class: kind, title: text.length > 30 ? text : undefined}, content);
  }

  function showPage(number) {
    page = number;
    const first = page * rowsPerPage;
    const visible = shown.slice(first, first + rowsPerPage);
    body.replaceChildren(...visible.map((row) => html("tr", {}, row.map(cellOf))));
    previous.disabled = page === 0;
    next.disabled = first + rowsPerPage >= shown.length;
    position.textContent = shown.length ?
      `Rows ${count(first + 1)} to ${count(first + visible.length)} of ${count(shown.length)}` :
      "No row matches";
  }

  const headings = columns.map(
    ({heading, numeric}, index) => html(
      "th", {class: numeric ? "numeric" : "", click: () => sortBy(index)},
      html("button", {}, heading)),
  );
  const body = html("tbody");
  const hint = "Filter by name";
  const filter =
    html("input", {type: "search", placeholder: hint, "aria-label": hint, input: applyFilter});
  const previous = button("Previous", () => showPage(page - 1));
  const next = button("Next", () => showPage(page + 1));
  const position = html("span", {role: "status"});
  showPage(0);
  return html(
    "div",
    {},
    rows.length > rowsPerPage && html("div", {class: "toolbar"}, filter, previous, next, position),
    html(
      "div", {class: "table"},
      html("table", {}, html("thead", {}, html("tr", {}, headings)), body)),
    notes.map(note),
  );
}
