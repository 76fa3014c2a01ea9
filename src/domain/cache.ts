/** A cache of objects that are slow to create, such as `Intl` formats. When it is full, it drops its oldest entry. */
export class BoundedCache<T> {
  readonly #entries = new Map<string, T>();

  constructor(private readonly capacity = 200) {}

  get(key: string, make: () => T): T {
    let entry = this.#entries.get(key);
    if (entry === undefined) {
      entry = make();
      if (this.#entries.size >= this.capacity) this.#entries.delete(this.#entries.keys().next().value ?? '');
      // A substring keeps the whole original string in memory, so store a copy of the key.
      this.#entries.set([...key].join(''), entry);
    }
    return entry;
  }
}
