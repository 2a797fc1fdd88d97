// The page: its buttons, the gallery, links, and the line that says what Python is doing.

import { makeEditor } from "./editor.js";
import { addOutput, clearOutput, flushOutput, revealError, revealOutput } from "./output.js";
import { Python } from "./python.js";

const byId = (id) => document.getElementById(id);
const built = JSON.parse(byId("built").textContent);
const LINK = "#code=";
const isServed = location.protocol !== "file:";

const editor = makeEditor(byId("editor"), {
  onRun: run,
  onChange: () => (byId("gallery").value = ""),
});

const python = new Python(built, {
  progress(fraction) {
    const megabytes = Math.round(built.bytes / 1e6);
    showState(fraction < 1 ? `Downloading Python (${megabytes} MB)…` : "Starting Python…", fraction);
  },
  ready: () => showState(python.busy ? "Running…" : "Ready."),
  output: addOutput,
  done(seconds) {
    flushOutput();
    showState(`Finished in ${seconds.toFixed(2)} s.`);
    revealOutput();
    revealError();
  },
  crashed(reason) {
    addOutput("error", `Python has crashed: ${reason}\n`);
    addOutput("note", "The usual causes are a very deep recursion and a lack of memory.\n");
    revealError();
  },
  failed(reason) {
    showState("Python is not loaded.");
    say(`Python could not be loaded: ${reason}. Check the connection, and press Run to try again.
      The playground needs a recent browser with WebAssembly.`);
  },
});

// With a fraction, the progress bar shows. It has no value once the download is complete.
function showState(text, fraction) {
  if (byId("status").textContent !== text) byId("status").textContent = text;
  byId("progress").hidden = fraction === undefined;
  if (fraction < 1) byId("progress").value = fraction;
  else byId("progress").removeAttribute("value");
  showButtons();
}

// Unlike `disabled`, this attribute lets a button keep the keyboard's focus.
function showButtons() {
  byId("run").setAttribute("aria-disabled", python.busy || !isServed);
  byId("stop").setAttribute("aria-disabled", !python.busy);
}

function say(text) {
  byId("message").textContent = isServed ? text : `A browser does not let Python start from a file
    on your disk. In the folder of the site, run "python -m http.server", and open
    http://localhost:8000/playground/ instead.`;
}

function run() {
  if (python.busy || !isServed) return;
  say("");
  clearOutput();
  python.run(editor.text);
  if (python.ready) showState("Running…");
  showButtons();
  revealOutput();
}

function stop() {
  if (!python.busy) return;
  python.stop();
  addOutput("note", "The program was stopped.\n");
  flushOutput();
  showButtons();
}

async function copyLink() {
  // Mail and Markdown end a link at a bracket, a quote or a final full stop, so these are encoded too.
  const encoded = encodeURIComponent(editor.text.toWellFormed())
    .replace(/[!'()*]|\.$/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  history.replaceState(null, "", LINK + encoded);
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link to this program is copied.");
  } catch {
    say("The link to this program is now in the address bar. Copy it from there.");
  }
}

function openLink() {
  if (!location.hash.startsWith(LINK)) return;
  try {
    editor.text = decodeURIComponent(location.hash.slice(LINK.length));
    say("This program came from a link. Read it, and then press Run.");
  } catch {
    say("The link is damaged, so its program was not loaded. It may have been cut short.");
  }
}

function openExample(index) {
  editor.text = built.examples[index].code;
  byId("gallery").value = index;
  history.replaceState(null, "", location.pathname + location.search);
  say("");
}

built.examples.forEach(({ title }, i) => byId("gallery").add(new Option(`${i + 1}. ${title}`, i)));
byId("gallery").addEventListener("change", (event) => openExample(event.target.value));
byId("run").addEventListener("click", run);
byId("stop").addEventListener("click", stop);
byId("copy").addEventListener("click", copyLink);
window.addEventListener("hashchange", openLink);

byId("gallery").value = "";
say("");
if (location.hash.startsWith(LINK)) openLink();
else if (built.examples.length) openExample(0);
showButtons();
if (isServed) python.start();
