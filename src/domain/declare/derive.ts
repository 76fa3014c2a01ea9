// Turns a name and options into a domain: its definition, its descriptor and its class.
import { read } from '../admit.js';
import { DEFINITION, definitionOf } from '../brand.js';
import { declareChecks } from './checks.js';
import { Declaration } from './declaration.js';
import type { Descriptor } from '../descriptor.js';
import { attempt } from '../errors/error.js';
import { invalidDeclaration } from '../errors/issues.js';
import { deepFreeze, type Json } from '../json.js';
import type { Definition, Kind, Stage } from './kind.js';
import { restrictOperations } from '../operations.js';
import type { Domain } from '../types.js';
import type { DomainValue } from '../value.js';

const COMMON_OPTIONS = ['description', 'examples', 'default', 'nullable', 'checks', 'operations'];
const STAGES: readonly Stage[] = ['gate', 'rule', 'clock', 'check'];

type Options = Readonly<Record<string, unknown>>;
type Draft = { -readonly [K in keyof Descriptor]: Descriptor[K] };

/** Makes a class a built-in domain, and the head of a family. Call it in the class's `static` block. */
export function defineBuiltIn<V extends DomainValue, S>(
  domain: Domain<V>,
  name: string,
  kind: Kind<V, S>,
  options: Options = {},
): void {
  declare(domain, name, kind, options, true);
}

/** What `X.domain(name, options)` does. Each built-in gives the result its type. Throws `invalid_declaration`. */
export function derive(parent: Domain, name: unknown, options: unknown = {}): never {
  const { kind } = definitionOf(parent);
  if (typeof name !== 'string' || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) {
    throw invalidDeclaration('a domain', "its name must be letters, digits and _, such as 'ProductCode'");
  }
  const domain = subclass(parent, name);
  declare(domain, name, kind, options, false);
  return domain as never;
}

/** The domain of what is computed from a value: its built-in, with its settings and display but no rule. */
export function unruled<V extends DomainValue>(source: V | Domain<V>): Domain<V> {
  return unruledOf(definitionOf(source));
}

/** As `unruled`, from a definition. */
export function unruledOf<V extends DomainValue>(definition: Definition<V>): Domain<V> {
  return (definition.unruled ??= withoutRules(definition));
}

/** The same domain, shown another way. Throws `invalid_declaration` if it has no such display. */
export function withDisplay<V extends DomainValue>(domain: Domain<V>, display: unknown): Domain<V> {
  const from = definitionOf(domain);
  const declaration = new Declaration<V, unknown>(from.name, from, { ...(from.state as object) });
  declaration.option = 'display';
  if (from.kind.options.display === undefined) throw declaration.refusal('is not an option of this domain');
  from.kind.options.display(display, declaration);
  const variant = subclass(domain, from.name);
  const descriptor = deepFreeze({ ...from.descriptor, display: declaration.display });
  install(variant, { ...from, descriptor, state: declaration.state, unruled: undefined });
  return variant;
}

function withoutRules<V extends DomainValue>(from: Definition<V>): Domain<V> {
  const base = definitionOf(from.builtIn);
  const { display, settings } = from.descriptor;
  const kept = from.kind.keptSettings?.(from.state, settings);
  if (kept === undefined && Object.keys(display).length === 0) return from.builtIn;
  const variant = subclass(from.builtIn, base.name);
  const descriptor = deepFreeze({
    ...base.descriptor,
    display,
    settings: kept?.settings ?? base.descriptor.settings,
  });
  install(variant, { ...base, descriptor, state: kept?.state ?? base.state, unruled: variant });
  return variant;
}

function subclass<V extends DomainValue>(parent: Domain<V>, name: string): Domain<V> {
  const child = class extends (parent as unknown as new () => object) {};
  return Object.defineProperty(child, 'name', { value: name }) as unknown as Domain<V>;
}

function install<V extends DomainValue, S>(domain: Domain<V>, definition: Definition<V, S>): void {
  Object.defineProperties(domain, {
    [DEFINITION]: { value: definition },
    descriptor: { value: definition.descriptor },
  });
  Object.defineProperty(domain.prototype, DEFINITION, { value: definition });
}

function declare<V extends DomainValue, S>(
  domain: Domain<V>,
  name: string,
  kind: Kind<V, S>,
  given: unknown,
  builtIn: boolean,
): void {
  const parent = (domain as { [DEFINITION]?: Definition<V, S> })[DEFINITION];
  const declaration = new Declaration<V, S>(name, parent, { ...kind.state, ...parent?.state });
  declaration.option = 'its options';
  const options = declaration.record(given, [...Object.keys(kind.options), ...COMMON_OPTIONS]);
  const take = <T>(
    key: string,
    reader: (option: unknown, declaration: Declaration<V, S>) => T,
  ): T | undefined => {
    declaration.option = key;
    return options[key] === undefined ? undefined : reader(options[key], declaration);
  };

  for (const [key, reader] of Object.entries(kind.options)) take(key, reader);
  take('checks', declareChecks);
  kind.verify?.(declaration);

  const nullable =
    take('nullable', (option) => declaration.flag(option)) ?? parent?.descriptor.nullable ?? true;
  if (nullable && parent?.descriptor.nullable === false) throw declaration.refusal('is false in its parent');
  const operations = builtIn || !parent ? kind.operations : parent.descriptor.operations;
  const startsFamily = builtIn || !parent || (parent.kind.bare && parent.descriptor.builtIn);
  const family = startsFamily ? { name } : parent.family;
  const descriptor: Draft = {
    name,
    parent: parent?.descriptor,
    family: family.name,
    form: kind.form,
    builtIn,
    rules: declaration.rules,
    settings: declaration.settings,
    display: declaration.display,
    mask: declaration.mask,
    description: take('description', (option) => declaration.text(option)),
    examples: [],
    default: undefined,
    nullable,
    operations:
      take('operations', (option) => restrictOperations(domain.prototype, operations, option, declaration)) ??
      operations,
  };
  const definition: Definition<V, S> = {
    name,
    descriptor,
    kind,
    state: declaration.state,
    constraints: STAGES.flatMap((stage) => declaration.constraints.filter((each) => each.stage === stage)),
    family,
    builtIn: builtIn || !parent ? domain : parent.builtIn,
    unruled: undefined,
  };
  install(domain, definition);

  // Examples and the default are values of the domain, so they are read last.
  const wire = (input: unknown): Json => read(domain, input, 'stored').reveal() as Json;
  descriptor.examples =
    take('examples', (option) =>
      declaration.list(option, 0).map((each) => declaration.valid(() => wire(each))),
    ) ??
    (parent && !startsFamily ? parent.descriptor.examples : []).flatMap((each) => {
      const { success, value } = attempt(() => wire(each));
      return success ? [value] : [];
    });
  declaration.option = 'default' in options ? 'default' : "its parent's default";
  const fallback = 'default' in options ? options.default : parent?.descriptor.default;
  descriptor.default =
    fallback === undefined || typeof fallback === 'function'
      ? (fallback as Descriptor['default'])
      : declaration.valid(() => kind.partialDefault?.(fallback, domain) ?? wire(fallback));
  deepFreeze(descriptor);
}
