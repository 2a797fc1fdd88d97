// Python in a worker, as the page sees it. The download is kept, so a restart needs no network.

export class Python {
  #built; #report; #files; #worker;
  #cache = "default";
  #ready = false;
  #program = null; // The program that runs, or that waits for Python to start.

  // `report` has the callbacks progress(fraction), ready(), output(kind, text), done(seconds),
  // crashed(reason) and failed(reason).
  constructor(built, report) {
    this.#built = built;
    this.#report = report;
  }

  get busy() {
    return this.#program !== null;
  }

  get ready() {
    return this.#ready;
  }

  async start() {
    if (this.#worker) return;
    this.#worker = "downloading";
    try {
      const { script, archive } = (this.#files ??= await this.#download());
      this.#report.progress(1);
      // A worker that is made from a blob inherits the page's Content Security Policy.
      this.#worker = new Worker(script, { type: "module" });
      this.#worker.onmessage = ({ data }) => this.#receive(...data);
      this.#worker.onerror = (event) => this.#fail(event.message ?? "the worker did not start");
      this.#worker.postMessage(archive);
    } catch (error) {
      this.#fail(error.message);
    }
  }

  run(program) {
    this.#program = program;
    if (this.#ready) this.#worker.postMessage(program);
    else this.start();
  }

  stop() {
    this.#program = null;
    if (!this.#ready) return; // The program has not begun, so Python can go on loading.
    this.#end();
    this.start();
  }

  #receive(kind, value) {
    if (kind === "ready") {
      this.#ready = true;
      if (this.busy) this.run(this.#program);
      this.#report.ready();
    } else if (kind === "done") {
      this.#program = null;
      this.#report.done(value);
    } else if (kind === "fatal") this.#fail(value);
    else this.#report.output(kind, value);
  }

  #fail(reason) {
    const hadStarted = this.#ready;
    this.#program = null;
    this.#end();
    if (hadStarted) {
      this.#report.crashed(reason);
      this.start();
    } else {
      // The download may have been damaged, and the browser's cache would give it again.
      this.#files = null;
      this.#cache = "reload";
      this.#report.failed(reason);
    }
  }

  #end() {
    if (this.#worker instanceof Worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
    }
    this.#worker = null;
    this.#ready = false;
  }

  async #download() {
    const { version, bytes } = this.#built;
    const get = async (name) => {
      const response = await fetch(`${name}?${version}`, { cache: this.#cache });
      if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}`);
      return response;
    };
    this.#report.progress(0);
    const source = await (await get("worker.js")).text();
    const reader = (await get("python.bin")).body.getReader();
    const chunks = [];
    for (let read, received = 0; !(read = await reader.read()).done; ) {
      chunks.push(read.value);
      this.#report.progress((received += read.value.length) / bytes);
    }
    const archive = new Blob(chunks);
    return { script: URL.createObjectURL(new Blob([source], { type: "text/javascript" })), archive };
  }
}
