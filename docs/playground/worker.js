// The worker. Its first message is the archive python.bin, and each later one is a program.

import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";

let run;

onmessage = async ({ data }) => {
  try {
    if (run) {
      const start = performance.now();
      run(data, (kind, text) => postMessage([kind, text]));
      postMessage(["done", (performance.now() - start) / 1000]);
    } else {
      run = await startPython(await unpacked(data));
      postMessage(["ready"]);
    }
  } catch (error) {
    postMessage(["fatal", String(error?.message ?? error)]);
  }
};

async function startPython(files) {
  // Pyodide fetches its two files. They come from the archive, so no server has to know their types.
  globalThis.fetch = async (url) =>
    new Response(files.get(url.pathname.slice(1)), { headers: { "Content-Type": "application/wasm" } });
  // Pyodide reports a failure to compile only on the console, and would then wait for ever.
  const { promise: failure, reject } = Promise.withResolvers();
  const instantiate = WebAssembly.instantiateStreaming;
  WebAssembly.instantiateStreaming = (...given) => instantiate(...given).catch(reject);
  const loading = loadPyodide({
    indexURL: `${location.origin}/`,
    lockFileContents: new TextDecoder().decode(files.get("pyodide-lock.json")),
    createPyodideModule,
    jsglobals: {},
    async fsInit(FS, { sitePackages }) {
      for (const [name, content] of files) {
        if (!name.startsWith("packages/")) continue;
        const path = name.replace("packages", sitePackages);
        FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
        FS.writeFile(path, content, { canOwn: true });
      }
    },
  });
  return (await Promise.race([loading, failure])).pyimport("runner").run;
}

// Read a gzipped archive in the ustar format, which holds only plain files.
async function unpacked(archive) {
  const stream = archive.stream().pipeThrough(new DecompressionStream("gzip"));
  const buffer = await new Response(stream).arrayBuffer().catch(() => {
    throw new Error("python.bin could not be unpacked");
  });
  const tar = new Uint8Array(buffer);
  const files = new Map();
  const decoder = new TextDecoder();
  for (let at = 0; tar[at]; ) {
    const field = (from, to) => decoder.decode(tar.subarray(at + from, at + to)).split("\0")[0];
    const name = [field(345, 500), field(0, 100)].filter(Boolean).join("/");
    const size = parseInt(field(124, 136), 8);
    files.set(name, tar.subarray(at + 512, at + 512 + size));
    at += 512 + Math.ceil(size / 512) * 512;
  }
  return files;
}
