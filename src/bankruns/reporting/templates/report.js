// Without this script the report is one long page. With it, each section is a page of its own.
const sections = [...document.querySelectorAll("main > section")];
const form = document.querySelector("#search form");
const rows = [...document.querySelectorAll("details.source tbody tr")].map((row) => ({
  row: row.cloneNode(true),
  text: row.textContent.toLowerCase(),
}));

function search() {
  const words = form.words.value.toLowerCase().split(/\s+/);
  const found = rows.filter(({ row, text }) =>
    row.dataset.id.startsWith(form.paper.value) &&
    [row.dataset.verdict, ""].includes(form.verdict.value) &&
    [row.dataset.evidence, ""].includes(form.evidence.value) &&
    words.every((word) => text.includes(word)));
  document.querySelector("#search tbody").replaceChildren(...found.map(({ row }) => row));
  form.querySelector("output").value = `${found.length} of ${rows.length} claims`;
}

function show() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  const current = target?.closest("section") ?? sections[0];
  for (const section of sections) section.hidden = section !== current;
  for (const link of document.querySelectorAll("nav a"))
    link.ariaCurrent = link.hash === `#${current.id}` ? "page" : null;
  if (target && target !== current) target.scrollIntoView();
  else scrollTo(0, 0);
}

form.addEventListener("input", search);
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("hashchange", show);
search();
show();
