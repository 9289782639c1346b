/** @typedef {Record<string, string>} Values */
/** @typedef {Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>} TabStorage */

/** What has been typed and not yet sent, by the id of its form. An event of that name tells of each change. */
export class Drafts extends EventTarget {
  /** Only those that are not empty. It also holds what the storage may not, or has no room for. @type {Map<string, Values>} */
  #held = new Map();
  #storage;

  /** @param {TabStorage} storage It outlasts a reload. */
  constructor(storage) {
    super();
    this.#storage = storage;
  }

  /** @param {string} id @returns {Values} */
  read(id) {
    return this.#held.get(id) ?? JSON.parse(this.#storage.getItem(`draft ${id}`) ?? '{}');
  }

  /** @param {string} id */
  hasText(id) {
    return Object.values(this.read(id)).some((value) => value.trim());
  }

  /** @param {string} id @param {Values} values */
  write(id, values) {
    this.#held.delete(id);
    this.#storage.removeItem(`draft ${id}`);
    if (Object.keys(values).length > 0) {
      this.#held.set(id, values);
      try {
        this.#storage.setItem(`draft ${id}`, JSON.stringify(withoutPasswords(values)));
      } catch {
        // With the browser's storage full, it still lasts until a reload.
      }
    }
    this.dispatchEvent(new Event(id));
  }

  /** @param {string} id */
  forgetPasswords(id) {
    const held = this.#held.get(id);
    if (held) {
      this.write(id, withoutPasswords(held));
    }
  }

  /** For when the storage has been cleared. */
  forgetAll() {
    this.#held.clear();
  }
}

/** @param {Values} values */
function withoutPasswords(values) {
  return Object.fromEntries(Object.entries(values).filter(([name]) => !/password/i.test(name)));
}

/** A fast typist is into the next sentence before the last is taken. @param {Values} sent @param {Values} current */
export function typedSince(sent, current) {
  return Object.fromEntries(Object.entries(current)
    .filter(([name, value]) => value !== sent[name])
    .map(([name, value]) => [name, value.startsWith(sent[name] ?? '') ? value.slice(sent[name]?.length) : value]));
}
