// The stack's own handlers in one process, over a table and a bucket in memory. Every call of storage waits for its
// turn, which a seed decides, and may fail before or after it takes effect. So any two handlers can meet at any call.

import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as nextTurn } from "node:timers/promises";
import { EventBridgeClient } from "@aws-sdk/client-eventbridge";
import { SFNClient } from "@aws-sdk/client-sfn";
import { bucket } from "../../../shared/pipeline/aws/storage/bucket.ts";
import { table } from "../../../shared/pipeline/aws/storage/table.ts";

const FAULT_RATE = 0.005;
const START = Date.parse("2025-02-01T00:00:00Z");
const VARIABLES = { BUS: "bus", RUNS: "RUNS", BATCHES: "BATCHES", CONCURRENCY: "4" };

export class Fault extends Error {}

function tableOver(items) {
  const find = ({ pk, sk }) => items.get(pk)?.get(sk);
  function put(key, item) {
    if (!items.has(key.pk)) items.set(key.pk, new Map());
    items.get(key.pk).set(key.sk, JSON.parse(JSON.stringify({ ...item, ...key })));
    return find(key);
  }
  const all = (pk, prefix = "") =>
    [...(items.get(pk)?.values() ?? [])]
      .filter(({ sk }) => sk.startsWith(prefix))
      .sort((a, b) => (a.sk < b.sk ? -1 : 1));
  return {
    get: find,
    getMany: (keys) => keys.flatMap((key) => find(key) ?? []),
    put,
    create: (key, item) => find(key) ?? put(key, item),
    update(key, { set, whenOneOf = {}, whenAtMost = {} }) {
      const item = find(key);
      const holds =
        Object.entries(whenOneOf).every(([name, values]) => values.includes(item?.[name])) &&
        Object.entries(whenAtMost).every(([name, most]) => item?.[name] <= most);
      return holds ? put(key, { ...item, ...set }) : undefined;
    },
    delete: ({ pk, sk }) => items.get(pk)?.delete(sk) ?? false,
    all,
    page: (pk, { prefix, backwards, limit }) => ({
      items: (backwards ? all(pk, prefix).reverse() : all(pk, prefix)).slice(0, limit),
    }),
  };
}

const bucketOver = (objects) => ({
  get: (key) => objects.get(key)?.toString(),
  bytes: (key) => objects.get(key),
  has: (key) => objects.has(key),
  put: (key, body) => void objects.set(key, Buffer.from(body)),
  create: (key, body) => !objects.has(key) && Boolean(objects.set(key, Buffer.from(body))),
});

export class World {
  items = new Map();
  objects = new Map();
  events = [];
  /** What the handlers threw, apart from the faults given to them. */
  errors = [];
  time = 0;
  calls = 0;
  actors = new Set();
  waiting = [];
  current = new AsyncLocalStorage();
  undo = [];

  constructor(seed) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  /** Uniform on [0, 1): a Weyl sequence through an integer hash. */
  random() {
    this.state = (this.state + 0x61c88647) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 16), 0x7feb352d);
    bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  pick(list) {
    return list[Math.floor(this.random() * list.length)];
  }

  replace(target, name, value) {
    const before = Object.getOwnPropertyDescriptor(target, name);
    this.undo.push(() => (before ? Object.defineProperty(target, name, before) : delete target[name]));
    target[name] = value;
  }

  /** Takes the place of AWS and of the clock, until `close`. */
  open(executions) {
    for (const [name, call] of Object.entries(tableOver(this.items))) this.replace(table, name, this.gated(call));
    for (const [name, call] of Object.entries(bucketOver(this.objects))) this.replace(bucket, name, this.gated(call));
    const announce = ({ input: { Entries } }) =>
      this.events.push({ type: Entries[0].DetailType, ...JSON.parse(Entries[0].Detail) });
    const execute = ({ input }) =>
      input.name
        ? executions.start(input.stateMachineArn, input.name, JSON.parse(input.input))
        : executions.stop(input.executionArn.split(":")[1]);
    this.replace(EventBridgeClient.prototype, "send", this.gated(announce));
    this.replace(SFNClient.prototype, "send", this.gated(execute));
    for (const [name, value] of Object.entries(VARIABLES)) this.replace(process.env, `NESTCAP_${name}`, value);
    this.replace(globalThis, "NESTCAP_BUILD", "first");
    const now = () => START + 10 * this.time;
    this.replace(
      globalThis,
      "Date",
      class extends Date {
        constructor(...given) {
          super(...(given.length > 0 ? given : [now()]));
        }
        static now = now;
      },
    );
  }

  close() {
    for (const undo of this.undo.reverse()) undo();
    this.current.disable();
  }

  /** Most calls are quick, and one in twenty is slow enough for whole requests to pass it. */
  pause(ticks = this.random() * (this.random() < 0.05 ? 300 : 4)) {
    const actor = this.current.getStore();
    actor.waits++;
    return new Promise((resume) => this.waiting.push({ due: this.time + ticks, actor, resume }));
  }

  /** A call from outside any actor, such as a check's, is answered at once. */
  gated(call) {
    return async (...given) => {
      if (!this.current.getStore()) return call(...given);
      await this.pause();
      this.calls++;
      const fate = this.random();
      if (fate < FAULT_RATE / 2) throw new Fault("The call failed.");
      const answer = call(...given);
      if (fate < FAULT_RATE) throw new Fault("The answer was lost.");
      return answer;
    };
  }

  spawn(work) {
    const actor = { waits: 0 };
    this.actors.add(actor);
    this.current.run(actor, () =>
      this.pause()
        .then(work)
        .catch((error) => this.errors.push(error))
        .finally(() => this.actors.delete(actor)),
    );
  }

  /** Lets that many calls through, or all until nothing is left to do. */
  async advance(calls = Infinity) {
    for (let made = 0; made < calls && this.waiting.length > 0; made++) {
      if (made > 100_000) throw new Error("The stack never comes to rest.");
      const [{ due, actor, resume }] = this.waiting.sort((a, b) => a.due - b.due).splice(0, 1);
      this.time = Math.max(this.time + 0.1, due);
      actor.waits--;
      resume();
      do await nextTurn();
      while ([...this.actors].some(({ waits }) => waits === 0));
    }
  }
}
