// The way to the engine: in workers if the page carries it, or else at the page's own server.
import { byId } from "./dom.js";
import { bytesOf } from "./files.js";

/** Work that ends sooner than this, in milliseconds, is not announced. */
const PATIENCE = 500;

/** After this many, the person is told that no answer may come. */
const DESPAIR = 10_000;

/** An unwanted answer may take this long before its worker is ended. Starting another costs more than a short wait. */
const GRACE = 60;

/** @typedef {(request: string, signal: AbortSignal) => Promise<string>} Transport */

/** @type {Transport} */
async function overHttp(body, signal) {
  const response = await fetch("/engine", { method: "POST", body, signal });
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

/**
 * @param {string} base64
 * @returns {Transport}
 */
function inWorkers(base64) {
  const unzipped = new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("gzip"));
  const compiled = new Response(unzipped).arrayBuffer().then(WebAssembly.compile);
  const script = URL.createObjectURL(new Blob([byId("worker").textContent ?? ""], { type: "text/javascript" }));
  const start = async () => {
    const worker = new Worker(script);
    worker.postMessage(await compiled);
    return worker;
  };
  const idle = [start(), start(), start()];
  // A failure to start is reported by the request that meets it.
  for (const starting of idle) starting.catch(() => {});

  return async (request, signal) => {
    const worker = await (idle.shift() ?? start());
    if (idle.length === 0) idle.push(start());
    return new Promise((resolve, reject) => {
      let ending = 0;
      const abandon = () => {
        ending = setTimeout(() => worker.terminate(), GRACE);
        reject(signal.reason);
      };
      worker.onmessage = ({ data }) => {
        signal.removeEventListener("abort", abandon);
        clearTimeout(ending);
        idle.unshift(Promise.resolve(worker));
        resolve(data);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        worker.terminate();
        reject(new Error("it stopped, most likely for lack of memory"));
      };
      worker.postMessage(request);
      if (signal.aborted) abandon();
      else signal.addEventListener("abort", abandon);
    });
  };
}

const wasm = document.getElementById("wasm")?.textContent;
const send = wasm ? inWorkers(wasm) : overHttp;

/** Told what is wrong with the engine, or "" once it answers again. */
export const engine = { onTrouble: /** @type {(text: string) => void} */ (() => {}) };

/** @type {Map<unknown, AbortController>} */
const running = new Map();
const STOPPED = "stopped";

byId("stop").addEventListener("click", () => running.forEach((request) => request.abort(STOPPED)));

/** @param {unknown} asker Its request is dropped, and that promise never settles. */
export function cancel(asker) {
  running.get(asker)?.abort();
  running.delete(asker);
  if (running.size === 0) byId("busy").hidden = true;
}

/**
 * Asks the engine.
 * @template {keyof Answers} Op
 * @param {Op} op
 * @param {object} details
 * @param {unknown} [asker] Its earlier request is cancelled.
 * @returns {Promise<Reply<Answers[Op]>>}
 */
export async function ask(op, details, asker = op) {
  const request = new AbortController();
  running.get(asker)?.abort();
  running.set(asker, request);
  const timers = [
    setTimeout(() => (byId("busy").hidden = false), PATIENCE),
    // A large class takes minutes to mark.
    setTimeout(() => op !== "mark" && engine.onTrouble("The engine has not answered for 10 seconds, so what is dimmed is out of date."), DESPAIR),
  ];
  request.signal.addEventListener("abort", () => timers.forEach(clearTimeout));
  /** @type {Reply<Answers[Op]>} */
  let reply;
  let trouble = "";
  try {
    reply = JSON.parse(await send(JSON.stringify({ op, ...details }), request.signal));
  } catch (failure) {
    const cause = `the engine did not answer: ${failure instanceof Error ? failure.message : "it failed"}`;
    reply = { error: { message: request.signal.reason === STOPPED ? "you stopped this" : cause, isUnanswered: true } };
    if (!request.signal.aborted) trouble = `The engine did not answer.${wasm ? "" : " Is kleene-playground still running?"}`;
  }
  timers.forEach(clearTimeout);
  if (running.get(asker) !== request) return new Promise(() => {});
  running.delete(asker);
  if (running.size === 0) byId("busy").hidden = true;
  // While others are still waiting, one answer does not show that all is well.
  if (trouble || running.size === 0) engine.onTrouble(trouble);
  return reply;
}
