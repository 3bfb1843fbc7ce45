const table = document.getElementById("results");
const pageSize = Number(table.dataset.pageSize);
const rows = Array.from(table.tBodies[0].rows, (row) => ({ row, text: row.textContent.toLowerCase() }));
const [search, rule, shown, more] = ["search", "rule", "shown", "more"].map((id) => document.getElementById(id));
const bars = document.querySelectorAll(".chart button");
let limit = pageSize;

function show() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const severities = Array.from(document.querySelectorAll("[name=severity]:checked"), (box) => box.value);
  let matches = 0;
  for (const { row, text } of rows) {
    const fits = severities.includes(row.className)
      && (!rule.value || row.dataset.group === rule.value)
      && words.every((word) => text.includes(word));
    const hidden = !fits || ++matches > limit;
    if (row.hidden !== hidden) row.hidden = hidden;
  }
  shown.textContent = `${Math.min(matches, limit).toLocaleString("en")} of ${matches.toLocaleString("en")} shown`;
  more.hidden = matches <= limit;
  for (const bar of bars) bar.setAttribute("aria-pressed", bar.dataset.group === rule.value);
}

function filter() {
  limit = pageSize;
  show();
}

document.querySelector(".controls").addEventListener("input", filter);
more.addEventListener("click", () => {
  limit += pageSize;
  show();
});
for (const bar of bars) {
  bar.addEventListener("click", () => {
    rule.value = rule.value === bar.dataset.group ? "" : bar.dataset.group;
    filter();
  });
}
show();
