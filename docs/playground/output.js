// What a program shows. Its text is never read as HTML, and a player runs in a sandboxed frame.

const text = document.getElementById("output");
const players = document.getElementById("players");
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

// A loop prints many small pieces. Laying out each would block the page, and with it Stop.
let pending = "";

export function flushOutput() {
  if (pending) text.lastChild.append(pending);
  pending = "";
}

export function clearOutput() {
  pending = "";
  text.replaceChildren();
  text.classList.add("used");
  players.replaceChildren();
}

// The kinds are those of `run` in runner.py.
export function addOutput(kind, content) {
  if (text.lastChild?.className === kind) {
    if (!pending) setTimeout(flushOutput, 200);
    pending += content;
    return;
  }
  flushOutput();
  if (kind === "player") addPlayer(content);
  else text.append(make("span", { className: kind, textContent: content }));
}

export function revealOutput() {
  text.scrollIntoView({ block: "nearest" });
}

// The last line of a traceback says what went wrong.
export function revealError() {
  const error = text.querySelector(".error");
  if (!error) return;
  const hidden = error.getBoundingClientRect().bottom - text.getBoundingClientRect().bottom;
  text.scrollTop += hidden + 80; // This leaves room for a note after it.
}

function addPlayer(page) {
  const title = `Trace ${players.querySelectorAll("iframe").length + 1}`;
  const frame = make("iframe", { title, sandbox: "allow-scripts", srcdoc: page });
  const onclick = () => {
    frame.scrollIntoView();
    frame.focus();
  };
  players.append(make("h2", { textContent: title }), frame);
  text.append(make("button", { textContent: `Go to the player of ${title.toLowerCase()}`, onclick }));
}
