// Shows findings below the form, so that the chosen file is still there for the downloads:
// each download sends it again, and the server keeps nothing in between.
const form = document.getElementById("check");
const chooser = form.elements.file;
const outcome = document.getElementById("outcome");
let running = new AbortController();

function say(text, className) {
  outcome.replaceChildren(Object.assign(document.createElement("p"), { textContent: text, className }));
}

async function check() {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  const [file] = chooser.files;
  if (!file) return outcome.replaceChildren();
  if (file.size > Number(form.dataset.maxBytes)) return say(form.dataset.tooLarge, "notice error");
  say(form.dataset.running, "notice");
  try {
    const request = { method: "POST", body: new FormData(form), headers: { accept: "text/html" }, signal };
    const response = await fetch(form.action, request);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (response.ok) outcome.replaceChildren(...page.getElementById("outcome").childNodes);
    else say(page.getElementById("refusal").textContent, "notice error");
  } catch {
    if (!signal.aborted) say(form.dataset.failed, "notice error");
  }
}

form.addEventListener("change", check);
form.addEventListener("submit", (event) => {
  if (event.submitter?.name === "download") return;
  event.preventDefault();
  check();
});

// Choosing the same file again, once it is mended, must count as a change.
chooser.addEventListener("click", () => {
  chooser.value = "";
  outcome.replaceChildren();
});

addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  const [file] = event.dataTransfer.files;
  if (!file) return;
  const one = new DataTransfer();
  one.items.add(file);
  chooser.files = one.files;
  check();
});
