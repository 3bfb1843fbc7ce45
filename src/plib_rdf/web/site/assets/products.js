// The table of products on the page of a class. It builds on site.js. All data is put in as text.
"use strict";

const ROWS_AT_ONCE = 50;
const MOST_COLUMNS = 60;
const MOST_LISTED = 100;
const PREFIXES = { "-15": "f", "-12": "p", "-9": "n", "-6": "µ", "-3": "m", 0: "", 3: "k", 6: "M", 9: "G", 12: "T" };
const section = document.getElementById("products");
const collator = new Intl.Collator(undefined, { numeric: true });
const address = new URLSearchParams(location.search);
const loadedTables = new Map();
window.plibProducts = (number, ...table) => loadedTables.set(number, table);

// Shifting the decimal exponent keeps the digits, which multiplying would not.
function shifted(number, power) {
  const [digits, exponent] = number.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + power}`);
}

function shown(value, { unit, largestPower }) {
  if (typeof value !== "number") return value;
  const exponent = Number(value.toExponential().split("e")[1]);
  const power = largestPower === null ? 0 : Math.max(Math.min(Math.floor(exponent / 3) * 3, largestPower), -15);
  // A unit that is known only by its IRDI would crowd out the numbers. Its filter names it.
  return `${shifted(value, -power)}\u00a0${PREFIXES[power]}${unit.includes("#") ? "" : unit}`.trim();
}

// The number in the unit of the column, or NaN. "1,000" has two readings, and so is none.
function bound(text, { unit, largestPower }) {
  const [, digits, rest] = text.trim().replace("−", "-").match(/^([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*(.*)$/i) ?? [];
  if (!digits || /^[-+]?[1-9]\d{0,2},\d{3}$/.test(digits)) return NaN;
  const number = Number(digits.replace(",", "."));
  if (!rest || rest === unit) return number;
  const spelt = rest.normalize("NFKC").replace(/ohms?$/i, "Ω");
  const prefix = (spelt.endsWith(unit) ? spelt.slice(0, spelt.length - unit.length) : spelt).replace(/^[uμ]$/, "µ");
  const power = Object.keys(PREFIXES).find((each) => PREFIXES[each] === prefix);
  return largestPower === null || power === undefined || !isFinite(number) ? NaN : shifted(number, Number(power));
}

// Joins the tables of the classes. Each product gets the list of its values in each column, by the column's key.
function joined(tables) {
  const plain = (key, name) => ({ key, name, unit: "", largestPower: null });
  const own = [plain("id", "Id"), plain("name", "Name"), plain("class", "Class")];
  const columns = new Map(own.map((column) => [column.key, column]));
  const products = [];
  const seen = new Set();
  for (const [className, about, rows] of tables) {
    about.forEach((column) => columns.has(column.key) || columns.set(column.key, column));
    for (const [id, name, path, cells] of rows) {
      if (path && seen.has(path)) continue;
      seen.add(path);
      const values = Object.assign(Object.create(null), { id: [id || "(no id)"] });
      if (name) values.name = [name];
      if (tables.length > 1) values.class = [className];
      for (const at in cells) values[about[at].key] = [cells[at]].flat();
      products.push({ path, values, words: fold(`${id} ${name}`) });
    }
  }
  columns.forEach((column) => Object.assign(column, { filled: 0, numbers: 0, texts: new Set(), least: Infinity, most: -Infinity }));
  for (const { values } of products) {
    for (const key in values) count(columns.get(key), values[key]);
  }
  // What all products have alike tells none from another, so it comes last.
  const isAlike = ({ filled, texts, least, most }) => filled === products.length && texts.size <= 1 && !(least < most);
  const others = [...columns.values()].slice(own.length).sort((a, b) => isAlike(a) - isAlike(b) || b.filled - a.filled);
  return [[...own, ...others].filter((column) => column.filled), products];
}

function count(column, values) {
  column.filled += 1;
  for (const value of values) {
    if (typeof value === "number") {
      column.numbers += 1;
      column.least = Math.min(column.least, value);
      column.most = Math.max(column.most, value);
    } else if (column.texts.size <= MOST_LISTED) column.texts.add(value);
  }
}

function remember(name, values) {
  address.delete(name);
  values.filter(Boolean).forEach((value) => address.append(name, value));
}

// Each filter gives its controls, and a function that gives its present test, or null if it is not set.
function textFilter(label, name, textOf) {
  const input = element("input", { type: "search", value: address.get(name) ?? "" });
  const test = () => {
    remember(name, [input.value]);
    const wanted = fold(input.value.trim());
    return wanted ? (product) => textOf(product).includes(wanted) : null;
  };
  return [element("label", {}, label, input), test];
}

function rangeFilter(column) {
  const ends = [["min", "from", column.least], ["max", "to", column.most]].map(([end, word, hint]) => {
    const name = `${column.key}.${end}`;
    return element("input", { name, value: address.get(name) ?? "", placeholder: shown(hint, column), ariaLabel: `${column.name}, ${word}` });
  });
  const fault = element("small", { className: "fault", role: "status" });
  const test = () => {
    ends.forEach((input) => remember(input.name, [input.value]));
    const [least, most] = ends.map((input, at) => (input.value.trim() ? bound(input.value, column) : at ? Infinity : -Infinity));
    [least, most].forEach((number, at) => (ends[at].ariaInvalid = String(isNaN(number))));
    fault.textContent = isNaN(least) || isNaN(most) ? `Write a number such as ${shown(column.most, column)}` : "";
    if (least === -Infinity && most === Infinity) return null;
    return ({ values }) => values[column.key]?.some((value) => typeof value === "number" && value >= least && value <= most);
  };
  const legend = element("legend", {}, column.name + (column.unit ? ` [${column.unit}]` : ""));
  return [element("fieldset", {}, legend, element("div", { className: "range" }, ends[0], "–", ends[1]), fault), test];
}

function listFilter(column) {
  const chosen = address.getAll(column.key);
  const texts = [...new Set([...column.texts, ...chosen])].sort(collator.compare);
  const boxes = texts.map((value) => element("input", { type: "checkbox", value, checked: chosen.includes(value) }));
  const state = element("b", {});
  const list = element("div", { className: "choices", role: "group", ariaLabel: column.name }, ...boxes.map((box) => element("label", {}, box, box.value)));
  const test = () => {
    const wanted = new Set(boxes.filter((box) => box.checked).map((box) => box.value));
    remember(column.key, [...wanted]);
    state.textContent = wanted.size ? [...wanted].join(", ") : "any";
    return wanted.size ? ({ values }) => values[column.key]?.some((value) => wanted.has(value)) : null;
  };
  return [element("details", {}, element("summary", {}, column.name, state), list), test];
}

function filterOf(column) {
  if (column.key === "id") return textFilter("Id or name", "q", (product) => product.words);
  if (column.numbers) return rangeFilter(column);
  if (column.texts.size <= MOST_LISTED) return listFilter(column);
  return textFilter(column.name, column.key, ({ values }) => fold((values[column.key] ?? []).join("\n")));
}

// Numbers come before texts, and products without a value last, whichever way is sorted.
function sorted(products, key, sign) {
  const kind = (value) => (value === undefined ? 2 : typeof value === "number" ? 0 : 1);
  const keyed = products.map((product) => [product.values[key]?.[0], product]);
  keyed.sort(([a], [b]) => kind(a) - kind(b) || (a === b ? 0 : sign * (kind(a) ? collator.compare(a, b) : a - b)));
  return keyed.map(([, product]) => product);
}

// Numbers are exact and in the unit of the header. A text that a spreadsheet would run gets an apostrophe.
function csv(columns, products) {
  const cell = (values) => {
    if (values.length === 1 && typeof values[0] === "number") return String(values[0]);
    const text = values.join("|");
    return text && `"${(/^[=+\-@\t\r]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;
  };
  const header = columns.map(({ name, unit }) => cell([unit ? `${name} [${unit}]` : name]));
  const rows = products.map(({ values }) => columns.map(({ key }) => cell(values[key] ?? [])));
  return `\ufeff${[header, ...rows].map((row) => `${row.join(",")}\r\n`).join("")}`;
}

const cellText = (product, column) => (product.values[column.key] ?? []).map((value) => shown(value, column)).join(", ");
const idOf = ({ path, values }) => (path ? element("a", { href: pageOf(path) }, values.id[0]) : values.id[0]);

function comparison(columns, products) {
  const rows = columns.slice(1).flatMap((column) => {
    const texts = products.map((product) => cellText(product, column));
    const differs = new Set(texts).size > 1;
    const name = element("th", { scope: "row" }, column.name, differs ? element("small", {}, " differs") : "");
    return texts.some(Boolean) ? element("tr", { className: differs ? "differs" : "" }, name, ...texts.map((text) => element("td", {}, text))) : [];
  });
  const heads = products.map((product) => element("th", { scope: "col" }, idOf(product)));
  const head = element("thead", {}, element("tr", {}, element("th", {}, "Property"), ...heads));
  const table = element("table", {}, head, element("tbody", {}, ...rows));
  return [element("h3", {}, "Side by side"), element("div", { className: "scrolls", tabIndex: 0 }, table)];
}

function setUpProducts(columns, products) {
  const visible = columns.slice(0, MOST_COLUMNS);
  const filters = visible.filter(({ key }) => key !== "name").map(filterOf);
  const button = (text, onclick) => element("button", { type: "button", onclick }, text);
  const wanted = new Set(address.getAll("compare"));
  const compared = new Set(products.filter(({ values }) => wanted.has(values.id[0])));
  const [status, body, sideBySide] = [element("p", { role: "status" }), element("tbody", {}), element("div", { id: "comparison" })];
  let ordered = products;
  let matching = [];

  function keepAddress() {
    try {
      history.replaceState(null, "", `?${address}#products`);
    } catch {
      // Some browsers allow only so many changes in a row.
    }
  }

  function compare() {
    remember("compare", [...compared].map(({ values }) => values.id[0]));
    toComparison.hidden = !compared.size;
    toComparison.textContent = `Compare ${compared.size}`;
    sideBySide.replaceChildren(...(compared.size ? comparison(columns, [...compared]) : []));
  }

  function row(product) {
    const onchange = () => {
      if (!compared.delete(product)) compared.add(product);
      compare();
      keepAddress();
    };
    const box = element("input", { type: "checkbox", checked: compared.has(product), ariaLabel: `Compare ${product.values.id[0]}`, onchange });
    const cells = visible.slice(1).map((column) => element("td", { className: column.numbers ? "number" : "" }, cellText(product, column)));
    return element("tr", {}, element("th", { scope: "row" }, idOf(product)), element("td", {}, box), ...cells);
  }

  function showMore() {
    body.append(...matching.slice(body.rows.length, body.rows.length + ROWS_AT_ONCE).map(row));
    more.hidden = body.rows.length === matching.length;
  }

  function filter() {
    const tests = filters.map(([, test]) => test()).filter(Boolean);
    matching = ordered.filter((product) => tests.every((test) => test(product)));
    status.textContent = `${matching.length.toLocaleString("en")} of ${products.length.toLocaleString("en")}`;
    body.replaceChildren();
    showMore();
  }

  function sort() {
    const [key, isDown] = [address.get("sort"), address.has("down")];
    heads.forEach((head, at) => (head.ariaSort = visible[at].key === key ? (isDown ? "descending" : "ascending") : null));
    ordered = key ? sorted(products, key, isDown ? -1 : 1) : products;
    filter();
  }

  const heads = visible.map(({ key, name, symbol, numbers }) => {
    const onclick = () => {
      remember("down", [address.get("sort") === key && !address.has("down") && "1"]);
      remember("sort", [key]);
      sort();
      keepAddress();
    };
    return element("th", { scope: "col", className: numbers ? "number" : "" }, button(symbol ? `${name} (${symbol})` : name, onclick));
  });
  const toComparison = element("a", { href: "#comparison" });
  const more = button("Show more", showMore);
  const form = element("div", { className: "filters" }, ...filters.map(([controls]) => controls));
  form.oninput = () => {
    filter();
    keepAddress();
  };
  const clear = button("Clear filters", () => {
    all("input", form).forEach((input) => (input.type === "checkbox" ? (input.checked = false) : (input.value = "")));
    form.oninput();
  });
  const download = button("Download CSV", () => {
    const href = URL.createObjectURL(new Blob([csv(columns, matching)], { type: "text/csv" }));
    element("a", { href, download: "products.csv" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
  const head = element("thead", {}, element("tr", {}, heads[0], element("th", { scope: "col" }, "Compare"), ...heads.slice(1)));
  const hidden = columns.length - visible.length;
  section.append(
    element("details", { open: matchMedia("(min-width: 42rem)").matches }, element("summary", {}, "Filters"), form),
    element("div", { className: "actions" }, status, toComparison, clear, download),
    element("div", { className: "scrolls", tabIndex: 0 }, element("table", { id: "product-table" }, head, body)),
    more,
    hidden ? element("p", {}, `${hidden} rarer columns are in the comparison and the download.`) : "",
    sideBySide,
  );
  sort();
  compare();
  document.getElementById("product-links")?.remove();
  if (location.hash === "#products") section.scrollIntoView();
}

const numbers = section.dataset.scripts.split(" ").map(Number);
Promise.all(numbers.map((number) => load(`tables/${number}.js`))).then(
  () => setUpProducts(...joined(numbers.map((number) => loadedTables.get(number)))),
  () => section.append(element("p", { className: "notice" }, "The products could not be loaded.")),
);
