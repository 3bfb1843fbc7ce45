// All of this is an addition: every page can be read without it.
"use strict";

const root = document.documentElement.dataset.root;
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const pageOf = (path) => `${root}${path}/index.html`;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Data comes as scripts, since a page that was opened from disk may fetch nothing.
const scripts = new Map();
function load(path) {
  if (!scripts.has(path)) {
    scripts.set(path, new Promise((onload, onerror) => {
      document.head.append(element("script", { src: root + path, onload, onerror }));
    }).catch((error) => {
      scripts.delete(path);
      throw error;
    }));
  }
  return scripts.get(path);
}

let language = document.documentElement.lang;
function showLanguage(within = document) {
  for (const text of all("[data-for]", within)) {
    text.toggleAttribute("hidden", !text.dataset.for.split(" ").includes(language));
  }
}

function remembered(value) {
  try {
    return value ? localStorage.setItem("plib-language", value) : localStorage.getItem("plib-language");
  } catch {
    return null; // storage may be switched off
  }
}

function setUpLanguages(select) {
  const offered = [...select.options].map((option) => option.value);
  const choose = (chosen) => {
    language = select.value = document.documentElement.lang = chosen;
    showLanguage();
  };
  select.hidden = false;
  select.onchange = () => {
    choose(select.value);
    remembered(language);
  };
  choose([new URLSearchParams(location.search).get("lang"), remembered(), language].find((each) => offered.includes(each)));
}

function setUpCopying(button) {
  button.hidden = false;
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(button.dataset.copy);
    } catch {
      // The clipboard is offered only to secure pages.
      getSelection().selectAllChildren(button.parentElement.nextElementSibling);
      document.execCommand("copy");
    }
    button.textContent = "Copied";
    setTimeout(() => (button.textContent = "Copy"), 1500);
  };
}

function setUpSorting(table) {
  const headers = all("thead th", table);
  const collator = new Intl.Collator(undefined, { numeric: true });
  const compare = (a, b) => (a && b && isFinite(a) && isFinite(b) ? a - b : collator.compare(a, b));
  headers.forEach((header, column) => {
    const onclick = () => {
      const sign = header.ariaSort === "ascending" ? -1 : 1;
      headers.forEach((each) => each.removeAttribute("aria-sort"));
      header.ariaSort = sign > 0 ? "ascending" : "descending";
      const rows = [...table.tBodies[0].rows].map((row) => [row.cells[column].innerText, row]);
      rows.sort(([a], [b]) => sign * compare(a, b));
      table.tBodies[0].append(...rows.map(([, row]) => row));
    };
    header.replaceChildren(element("button", { type: "button", onclick }, header.textContent));
  });
}

const subclasses = new Map();
window.plibTree = (piece) => Object.entries(piece).forEach(([path, entries]) => subclasses.set(path, entries));

function treeItem({ path, code, name, count, piece }) {
  // The name is HTML that was escaped when the site was written.
  const item = element("li", {}, element("a", { href: pageOf(path), innerHTML: name }), " ", element("code", {}, code));
  item.dataset.path = path;
  if (count) {
    item.append(" ", element("small", {}, count));
    item.dataset.piece = piece;
    setUpBranch(item);
  }
  return item;
}

function setUpBranch(item) {
  const button = element("button", { type: "button", ariaExpanded: "false" });
  const list = element("ul", { hidden: true });
  button.ariaLabel = `Subclasses of ${item.querySelector("code").textContent}`;
  button.onclick = async () => {
    await load(`tree/${item.dataset.piece}.js`);
    if (!list.children.length) list.append(...subclasses.get(item.dataset.path).map(treeItem));
    showLanguage(list);
    button.ariaExpanded = String(list.hidden);
    list.hidden = !list.hidden;
  };
  item.prepend(button);
  item.append(list);
  return button;
}

// The tree beside a page is unfolded along the way to its class.
async function setUpSideTree(side) {
  await load("tree/roots.js");
  let list = side.firstElementChild;
  let item;
  list.append(...subclasses.get("").map(treeItem));
  showLanguage(list);
  for (const path of side.dataset.branch.split(" ")) {
    const next = [...(list?.children ?? [])].find((each) => each.dataset.path === path);
    if (!next) continue;
    item = next;
    await item.querySelector(":scope > button")?.onclick();
    list = item.querySelector("ul");
  }
  if (!item) return;
  item.querySelector("a").ariaCurrent = "true";
  side.scrollTop = item.getBoundingClientRect().top - side.getBoundingClientRect().top - side.clientHeight / 3;
}

const FEW_ROWS = 12;
function setUpRowFilter(table) {
  const rows = [...table.tBodies[0].rows];
  if (rows.length <= FEW_ROWS) return;
  const input = element("input", { type: "search", className: "row-filter", placeholder: "Filter the properties", ariaLabel: "Filter the properties" });
  input.oninput = () => {
    const words = fold(input.value).split(/\s+/);
    const textOf = (row) => fold([...row.cells].slice(0, 4).map((cell) => cell.textContent).join(" "));
    rows.forEach((row) => (row.hidden = !words.every((word) => textOf(row).includes(word))));
  };
  table.parentElement.before(input);
}

const MOST_HITS = 30;
const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss");
let index;
window.plibSearch = (loaded) => {
  index = loaded;
  index.texts = fold(index.rows.map((row) => `\t${row.slice(2).join("\t")}\t`.replaceAll("\n", " ").replaceAll(" · ", "\t")).join("\n")).split("\n");
};

// Whole matches come first, then those at the start of a name, of a word, and anywhere.
function find(query) {
  const irdi = query.match(/#+(?:\d\d-)?([^#]+)/);
  const wanted = fold(irdi ? irdi[1] : query).trim().replace(/\s+/g, " ");
  const words = wanted.split(" ");
  const tests = [`\t${wanted}\t`, `\t${wanted}`, ` ${wanted}`];
  const ranks = [[], [], [], []];
  index.texts.forEach((text, row) => {
    if (words.every((word) => text.includes(word))) ranks.at(tests.findIndex((each) => text.includes(each))).push(row);
  });
  const count = ranks.reduce((sum, rows) => sum + rows.length, 0);
  return [ranks.flatMap((rows) => rows.slice(0, MOST_HITS)).slice(0, MOST_HITS).map((row) => index.rows[row]), count, words[0]];
}

function hit([path, kind, code, ...texts], word, number) {
  const name = texts[index.languages.indexOf(language)] || texts.find(Boolean) || code;
  const other = fold(name + code).includes(word) ? "" : texts.find((text) => fold(text).includes(word));
  const about = element("small", {}, [index.kinds[kind], code, other].filter(Boolean).join(" · "));
  return element("li", { id: `hit-${number}`, role: "option" }, element("a", { href: pageOf(path), tabIndex: -1 }, name, about));
}

function setUpSearch(input, list) {
  let selected = 0;
  const open = (isOpen) => {
    list.hidden = !isOpen;
    input.ariaExpanded = String(isOpen);
  };
  const select = (number) => {
    const options = all("[role=option]", list);
    selected = (number + options.length) % options.length;
    options.forEach((option, at) => (option.ariaSelected = String(at === selected)));
    input.setAttribute("aria-activedescendant", options[selected]?.id ?? "");
    options[selected]?.scrollIntoView({ block: "nearest" });
  };
  input.parentElement.hidden = false;
  input.oninput = input.onfocus = async () => {
    await load("search.js");
    if (!input.value.trim()) return open(false);
    const [rows, count, word] = find(input.value);
    const note = count ? `${(count - rows.length).toLocaleString()} more; keep typing` : "Nothing found";
    list.replaceChildren(...rows.map((row, number) => hit(row, word, number)));
    if (count !== rows.length || !count) list.append(element("li", { role: "presentation" }, element("p", {}, element("small", {}, note))));
    open(document.activeElement === input);
    select(0);
  };
  input.onblur = () => open(false);
  list.onmousedown = (event) => event.preventDefault();
  input.onkeydown = (event) => {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") select(selected + (event.key === "ArrowUp" ? -1 : 1));
    else if (event.key === "Enter" && !list.hidden) list.querySelector("[aria-selected=true] a")?.click();
    else if (event.key === "Escape") open(false);
    else return;
    event.preventDefault();
  };
  document.onkeydown = (event) => {
    if (event.key === "/" && !event.target.matches("input, textarea, select")) {
      event.preventDefault();
      input.focus();
    }
  };
}

all("#site-language").forEach(setUpLanguages);
all("[data-copy]").forEach(setUpCopying);
all("table.sortable").forEach(setUpSorting);
for (const box of all(".picture .self rect")) {
  const frame = box.closest(".scrolls");
  frame.scrollLeft = box.x.baseVal.value + (box.width.baseVal.value - frame.clientWidth) / 2;
}
all("#properties").forEach(setUpRowFilter);
all(".side").forEach((side) => {
  const isWide = matchMedia("(min-width: 80rem)");
  isWide.onchange = () => {
    if (!isWide.matches) return;
    isWide.onchange = null;
    setUpSideTree(side);
  };
  isWide.onchange();
});
const branches = all(".tree li[data-path]").map(setUpBranch);
if (branches.length <= 3) branches.forEach((button) => button.click());
setUpSearch(document.getElementById("search"), document.getElementById("hits"));
