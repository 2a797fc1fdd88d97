// What a program shows. Its text is never read as HTML, and a player runs in a sandboxed frame.

const text = document.getElementById("output");
const players = document.getElementById("players");
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

export function clearOutput() {
  text.replaceChildren();
  text.classList.add("used");
  players.replaceChildren();
}

// The kinds are those of `run` in runner.py.
export function addOutput(kind, content) {
  if (kind === "player") return addPlayer(content);
  if (text.lastChild?.className !== kind) text.append(make("span", { className: kind }));
  const span = text.lastChild;
  if (span.firstChild) span.firstChild.appendData(content);
  else span.append(content);
}

export function revealOutput() {
  text.scrollIntoView({ block: "nearest" });
}

export function revealError() {
  const error = text.querySelector(".error");
  if (error) text.scrollTop += error.getBoundingClientRect().top - text.getBoundingClientRect().top;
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
