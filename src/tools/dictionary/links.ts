import type { Descriptor } from '../../domain/descriptor.js';
import type { Plan } from '../../model/plan.js';
import type { Span } from './page.js';

/** Assigns a unique id to each entry, even if two entries have the same name. */
export class Links {
  readonly #ids = new Map<Descriptor | Plan, string>();

  constructor(plans: readonly Plan[], descriptors: readonly Descriptor[]) {
    const taken = new Set<string>();
    for (const subject of [...plans, ...descriptors]) {
      const words = subject.name.toLowerCase().match(/[a-z0-9]+/g) ?? [];
      const stem = ['fields' in subject ? 'model' : 'domain', ...words].join('-');
      let id = stem;
      for (let count = 2; taken.has(id); count++) id = `${stem}-${count}`;
      taken.add(id);
      this.#ids.set(subject, id);
    }
  }

  idOf(subject: Descriptor | Plan): string {
    return this.#ids.get(subject) ?? '';
  }

  /** Returns a link to the subject's entry, or plain text if the subject has no entry. */
  linkTo(subject: Descriptor | Plan, text = subject.name): Span {
    const link = this.#ids.get(subject);
    return link === undefined ? text : { text, link };
  }
}
