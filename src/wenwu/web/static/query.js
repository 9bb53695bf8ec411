// Runs the query page's form against the endpoint, and shows the answer as text, never as markup.
const SHOWN_ROWS = 1000;
const form = document.getElementById("query");
const answer = document.getElementById("answer");
const statusLine = document.getElementById("status");
const csvButton = document.getElementById("csv");
const prefixes = Object.entries(JSON.parse(form.dataset.prefixes));
let running = new AbortController();

function element(name, content, className = "") {
  const made = document.createElement(name);
  made.append(...[content].flat());
  if (className) made.className = className;
  return made;
}

function link(href, text) {
  return Object.assign(element("a", text), { href });
}

function shown(term) {
  if (!term) return "";
  if (term.type !== "uri") return term.type === "triple" ? JSON.stringify(term.value) : term.value;
  const iri = term.value;
  const { root, base } = form.dataset;
  const known = prefixes.find(([, namespace]) => iri.startsWith(namespace));
  const short = known ? `${known[0]}:${iri.slice(known[1].length)}` : iri;
  if (iri.startsWith(base)) {
    const local = iri.slice(base.length);
    return link(`${root}./${local}`, local || iri);
  }
  return /^https?:\/\//i.test(iri) ? link(iri, short) : short;
}

function showTable({ head, results: { bindings } }) {
  const row = (cells) => element("tr", cells);
  const rows = bindings
    .slice(0, SHOWN_ROWS)
    .map((binding) => row(head.vars.map((name) => element("td", shown(binding[name])))));
  const header = element("thead", row(head.vars.map((name) => element("th", name))));
  answer.replaceChildren(element("table", [header, element("tbody", rows)]));
  statusLine.textContent = form.dataset.rows.replace("{}", bindings.length);
  if (bindings.length > SHOWN_ROWS) statusLine.append(form.dataset.cut.replace("{}", SHOWN_ROWS));
  csvButton.hidden = false;
}

async function ask(accept, use) {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  const body = new URLSearchParams(new FormData(form));
  try {
    const response = await fetch(form.action, { method: "POST", body, headers: { accept }, signal });
    if (response.ok) return await use(response);
    answer.replaceChildren(element("p", await response.text(), "notice error"));
  } catch {
    if (signal.aborted) return;
    answer.replaceChildren(element("p", form.dataset.unreachable, "notice error"));
  }
  statusLine.textContent = "";
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  csvButton.hidden = true;
  statusLine.textContent = form.dataset.running;
  ask("application/sparql-results+json, text/turtle;q=0.9", async (response) => {
    const text = await response.text();
    const results = response.headers.get("content-type").includes("json") && JSON.parse(text);
    if (results.results) return showTable(results);
    statusLine.textContent = "";
    answer.replaceChildren(element("pre", results ? String(results.boolean) : text));
  });
});

form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});

csvButton.addEventListener("click", () =>
  ask("text/csv", async (response) => {
    // Excel takes a CSV file for UTF-8 only when it starts with a byte order mark.
    const file = new Blob(["\ufeff", await response.blob()], { type: "text/csv" });
    Object.assign(link(URL.createObjectURL(file), ""), { download: "query.csv" }).click();
  }),
);

if ("run" in form.dataset) form.requestSubmit();
