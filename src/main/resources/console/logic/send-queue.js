/** @import { TabStorage } from './drafts.js' */

const MOST_WRITES = 500;
const STORED_AS = 'send queue';

/** No answer, a lapsed session, or a server that cannot act just now. */
const PASSING = [0, 401, 429, 502, 503, 504];

/**
 * @typedef {object} Words
 * @property {string} subject The call or incident. Its writes go in order, and hold up no other's.
 * @property {string} route
 * @property {Record<string, string | undefined>} body
 * @property {string} label What it is, for the person who typed it.
 */

/** @typedef {Words & {key: string, tries: number, refusal?: string}} Write */

/**
 * Words that a person has finished typing, kept until the server has them, through an outage and a reload.
 * Nothing that rings or sounds may wait here: it would go out long after the person had decided.
 */
export class SendQueue extends EventTarget {
  /** Oldest first. @type {Write[]} */
  writes = [];
  /** @type {Set<string>} */
  #sending = new Set();
  /** @type {WeakMap<Write, (answer: any) => void>} */
  #onTaken = new WeakMap();
  #ports;

  /**
   * @param {object} ports
   * @param {TabStorage} ports.storage
   * @param {(write: Write) => Promise<unknown>} ports.transmit One try. It fails with a status and a message.
   * @param {() => Promise<unknown>} ports.pause Between tries.
   * @param {() => string} ports.freshKey
   */
  constructor(ports) {
    super();
    this.#ports = ports;
  }

  /** Takes up what the storage holds, in place of what is here. */
  load() {
    this.writes = JSON.parse(this.#ports.storage.getItem(STORED_AS) ?? '[]');
    this.#changed();
  }

  /** @param {Words} words @param {(answer: any) => void} [onTaken] It is not kept through a reload. */
  add(words, onTaken = () => {}) {
    if (this.writes.length >= MOST_WRITES) {
      throw new Error(`${MOST_WRITES} entries are waiting to be sent already.`);
    }
    const write = { ...words, key: this.#ports.freshKey(), tries: 0 };
    this.#onTaken.set(write, onTaken);
    this.writes.push(write);
    this.#changed();
  }

  /** @param {Write} write */
  retry(write) {
    Object.assign(write, { refusal: undefined, key: this.#ports.freshKey(), tries: 0 });
    this.#changed();
  }

  /** @param {Write} write */
  remove(write) {
    this.writes = this.writes.filter((other) => other !== write);
    this.#changed();
  }

  #changed() {
    new Set(this.writes.map((write) => write.subject)).forEach((subject) => this.#drain(subject));
    this.#store();
    this.dispatchEvent(new Event('change'));
  }

  #store() {
    try {
      this.#ports.storage.setItem(STORED_AS, JSON.stringify(this.writes));
    } catch {
      // With the browser's storage full, they still last until a reload.
    }
  }

  /** @param {string} subject */
  async #drain(subject) {
    if (this.#sending.has(subject)) {
      return;
    }
    this.#sending.add(subject);
    const next = () => this.writes.find((write) => write.subject === subject && !write.refusal);
    for (let write = next(); write; write = next()) {
      await this.#try(write);
    }
    this.#sending.delete(subject);
  }

  /** @param {Write} write */
  async #try(write) {
    write.tries++;
    let answer;
    try {
      answer = await this.#ports.transmit(write);
    } catch (fault) {
      return this.#failed(write, /** @type {{status?: number, message: string}} */ (fault));
    }
    this.remove(write);
    this.#onTaken.get(write)?.(answer);
  }

  /** @param {Write} write @param {{status?: number, message: string}} fault */
  async #failed(write, { status = 0, message }) {
    if (PASSING.includes(status)) {
      this.#store();
      await this.#ports.pause();
    } else if (status === 409 && write.tries > 1) {
      // A restarted server knows the key, but not whether it acted. Words are better sent twice than lost.
      this.retry(write);
    } else {
      write.refusal = message;
      this.#changed();
    }
  }
}
