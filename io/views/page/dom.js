// Elements and tables. Users' text only ever enters the page as text nodes.

const byId = (id) => document.getElementById(id);

/** An element with these properties and children; a child may be text. */
function element(tag, properties = {}, children = []) {
  const node = Object.assign(document.createElement(tag), properties);
  for (const child of children) node.append(child);
  return node;
}

const remark = (text) => element("p", { className: "remark" }, [text]);

/** The rest is filled when somebody asks, so that a large plan opens at once. */
const ROWS_AT_FIRST = 25;

/** Columns are [heading, cell of an item, class]. A column with nothing in it is left out. */
function table(columns, items) {
  const cells = items.map((item) => columns.map(([, cell]) => cell(item) ?? ""));
  const used = [...columns.keys()].filter((index) => cells.some((row) => row[index] !== ""));
  const line = (tag, values) =>
    element("tr", {}, used.map((index) => element(tag, { className: columns[index][2] ?? "" }, [values[index]])));
  return element("table", {}, [
    element("thead", {}, [line("th", columns.map(([heading]) => heading))]),
    element("tbody", {}, cells.map((values) => line("td", values))),
  ]);
}

function shortTable(columns, items) {
  const box = element("div", { className: "table" }, [table(columns, items.slice(0, ROWS_AT_FIRST))]);
  const showAll = () => {
    box.replaceChildren(table(columns, items));
    box.querySelector(`tbody tr:nth-child(${ROWS_AT_FIRST + 1}) button`)?.focus();
  };
  if (items.length > ROWS_AT_FIRST) {
    box.append(element("button", { onclick: showAll }, [`Show all ${showNumber(items.length)}`]));
  }
  return box;
}
