// Tables to sort, filter, leaf through and save.
// A column has a title and a value(row). It may have show(row, value), a kind, and isSavedOnly.

const PAGE_ROWS = 50;
const byWords = new Intl.Collator("en", { numeric: true }).compare;

/** What is unknown comes last, in either direction. */
function sortedBy(rows, value, direction) {
  const every = rows.map((row) => [value(row), row]);
  const known = every.filter(([key]) => !isNothing(key));
  known.sort(([a], [b]) => direction * (typeof a === "number" ? a - b : byWords(a, b)));
  return [...known, ...every.filter(([key]) => isNothing(key))].map(([, row]) => row);
}

function sortOnClick(cell, sort) {
  const onclick = () => {
    const isAscending = cell.getAttribute("aria-sort") !== "ascending";
    for (const other of cell.parentNode.children) other.removeAttribute("aria-sort");
    cell.setAttribute("aria-sort", isAscending ? "ascending" : "descending");
    sort(isAscending ? 1 : -1);
  };
  cell.replaceChildren(button(cell.textContent, onclick));
  return cell;
}

/** For a table that stands in the page already. */
function makeSortable(table) {
  const [body] = table.tBodies;
  [...table.tHead.rows[0].cells].forEach((cell, column) => {
    const value = ({ cells }) => {
      const number = cells[column].dataset.value;
      return number === undefined ? cells[column].textContent.trim() : number && Number(number);
    };
    sortOnClick(cell, (direction) => body.append(...sortedBy([...body.rows], value, direction)));
  });
}

function csvCell(value) {
  if (typeof value !== "string") return value ?? "";
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value; // or a spreadsheet would run it
  return /[",\n\r]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function tableCell(column, row) {
  const value = column.value(row);
  if (isNothing(value)) return element("td");
  const plain = Number.isInteger(value) ? thousands(value) : String(value);
  return element("td", { class: column.kind ?? "name" }, column.show?.(row, value) ?? plain);
}

/** A column that is empty in all the rows is left out. */
function dataTable({ file, rows, columns, id, isChosen }) {
  columns = columns.filter((column) => rows.some((row) => !isNothing(column.value(row))));
  const visible = columns.filter((column) => !column.isSavedOnly);
  const body = element("tbody");
  const count = element("span", { class: "quiet", "aria-live": "polite" });
  let [ordered, kept, page] = [rows, rows, 0];

  function turnTo(number) {
    page = number;
    const [first, last] = [page * PAGE_ROWS, Math.min((page + 1) * PAGE_ROWS, kept.length)];
    const line = (row) =>
      element(
        "tr",
        { class: isChosen?.(row) ? "chosen" : undefined },
        visible.map((column) => tableCell(column, row)),
      );
    body.replaceChildren(...kept.slice(first, last).map(line));
    const isLong = kept.length > PAGE_ROWS;
    count.textContent = isLong
      ? `Rows ${thousands(first + 1)} to ${thousands(last)} of ${thousands(kept.length)}`
      : counted(kept.length, "row");
    [previous.disabled, next.disabled] = [page === 0, last === kept.length];
    previous.hidden = next.hidden = !isLong;
  }

  function refilter() {
    const asked = filter.value.trim().toLowerCase();
    const holds = (row) =>
      columns.some((column) =>
        String(column.value(row) ?? "")
          .toLowerCase()
          .includes(asked),
      );
    kept = asked ? ordered.filter(holds) : ordered;
    turnTo(0);
  }

  function save() {
    const lines = [
      columns.map((column) => column.title),
      ...kept.map((row) => columns.map((column) => column.value(row))),
    ];
    saveFile(`${file}.csv`, `\ufeff${lines.map((cells) => cells.map(csvCell).join(",")).join("\n")}\n`);
  }

  const filter = element("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter the rows",
    oninput: refilter,
  });
  filter.hidden = rows.length <= 12;
  const [previous, next] = [
    button("Previous", () => turnTo(page - 1)),
    button("Next", () => turnTo(page + 1)),
  ];
  const titles = visible.map((column) =>
    sortOnClick(element("th", {}, column.title), (direction) => {
      ordered = sortedBy(ordered, column.value, direction);
      refilter();
    }),
  );
  turnTo(0);
  return element(
    "div",
    { class: "data-table" },
    element("div", { class: "controls" }, filter, button("Save as CSV", save), previous, next, count),
    element(
      "div",
      { class: "scroll" },
      element("table", { id }, element("thead", {}, element("tr", {}, titles)), body),
    ),
  );
}
