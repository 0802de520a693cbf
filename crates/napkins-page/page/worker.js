/**
 * Runs the engine, which is Rust compiled to WebAssembly, in a web worker so that the page never
 * freezes. Each message brings the compiled module and a question as JSON. The reply has an HTTP
 * status and the bytes of the answer, or else says why the engine crashed. The functions called
 * here are those of the crate `napkins-wasm`.
 */

/**
 * The exports of the WebAssembly instance, once it has started.
 * @type {any}
 */
let engine;

/** @param {WebAssembly.Module} module */
async function start(module) {
  // One of the engine's libraries imports a clock, which the engine never reads. Every import must
  // still be supplied, so each gets a function that throws.
  /** @type {Record<string, WebAssembly.ModuleImports>} */
  const imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    (imports[from] ??= {})[name] = () => {
      throw new Error(`${name} was called`);
    };
  }
  return (await WebAssembly.instantiate(module, imports)).exports;
}

/**
 * Resizes the engine's buffer to `length` bytes, and returns a view of it. Any later call into the
 * engine may move the memory, so the view must be used at once.
 * @param {number} length
 */
function buffer(length) {
  // The address arrives as a signed 32-bit number, and `>>> 0` makes it unsigned.
  const address = engine.napkins_buffer(length) >>> 0;
  return new Uint8Array(engine.memory.buffer, address, length);
}

onmessage = async ({ data: { module, question } }) => {
  try {
    engine ??= await start(module);
    const asked = new TextEncoder().encode(question);
    buffer(asked.length).set(asked);
    const status = engine.napkins_ask();
    postMessage({ status, bytes: buffer(engine.napkins_length()).slice() });
  } catch (error) {
    // A `RangeError` means that the browser's stack ran out. That can happen before a user's script
    // reaches the engine's own limit on nesting.
    postMessage({ crash: error instanceof RangeError ? "perhaps a script nests too deeply" : `${error}` });
  }
};
