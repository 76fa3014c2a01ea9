/** A cache of costly objects, such as `Intl` formats. When full it forgets its oldest entry. */
export class BoundedCache<T> {
  readonly #entries = new Map<string, T>();

  constructor(private readonly capacity = 200) {}

  get(key: string, make: () => T): T {
    let entry = this.#entries.get(key);
    if (entry === undefined) {
      entry = make();
      if (this.#entries.size >= this.capacity) this.#entries.delete(this.#entries.keys().next().value ?? '');
      // A key that was cut from a long text would keep the whole of it in memory, so a copy is stored.
      this.#entries.set([...key].join(''), entry);
    }
    return entry;
  }
}
