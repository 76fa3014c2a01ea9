// Turns a name and options into a domain: its definition, its descriptor and its class.
import { read } from '../read.js';
import { DEFINITION, definitionOf } from '../brand.js';
import { declareChecks } from './checks.js';
import { Declaration } from './declaration.js';
import type { Descriptor } from '../descriptor.js';
import { tryRead } from '../errors/error.js';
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

/** Makes a class a built-in domain, which starts a new family. Call it in the class's `static` block. */
export function defineBuiltIn<V extends DomainValue, S>(
  domain: Domain<V>,
  name: string,
  kind: Kind<V, S>,
  options: Options = {},
): void {
  declareDomain(domain, name, kind, options, true);
}

/** Implements `X.domain(name, options)`. Each built-in declares the return type. Throws `invalid_declaration`. */
export function deriveDomain(parent: Domain, name: unknown, options: unknown = {}): never {
  const { kind } = definitionOf(parent);
  if (typeof name !== 'string' || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) {
    throw invalidDeclaration('a domain', "its name must be letters, digits and _, such as 'ProductCode'");
  }
  const domain = createSubclass(parent, name);
  declareDomain(domain, name, kind, options, false);
  return domain as never;
}

/**
 * The domain for the result of an operation. It is the built-in, with the settings and display of the source but none
 * of its rules: a Price minus a Price can be negative.
 */
export function unconstrainedDomain<V extends DomainValue>(source: V | Domain<V>): Domain<V> {
  return unconstrainedDomainFor(definitionOf(source));
}

/** The same as `unconstrainedDomain`, for a caller that already has the definition. */
export function unconstrainedDomainFor<V extends DomainValue>(definition: Definition<V>): Domain<V> {
  return (definition.unconstrained ??= createUnconstrained(definition));
}

/** The same domain with other display options. Throws `invalid_declaration` if it does not take them. */
export function withDisplay<V extends DomainValue>(domain: Domain<V>, display: unknown): Domain<V> {
  const from = definitionOf(domain);
  const declaration = new Declaration<V, unknown>(from.name, from, { ...(from.state as object) });
  declaration.option = 'display';
  if (from.kind.options.display === undefined)
    throw declaration.optionError('is not an option of this domain');
  from.kind.options.display(display, declaration);
  const variant = createSubclass(domain, from.name);
  const descriptor = deepFreeze({ ...from.descriptor, display: declaration.display });
  installDefinition(variant, { ...from, descriptor, state: declaration.state, unconstrained: undefined });
  return variant;
}

function createUnconstrained<V extends DomainValue>(from: Definition<V>): Domain<V> {
  const base = definitionOf(from.builtIn);
  const { display, settings } = from.descriptor;
  const kept = from.kind.resultSettings?.(from.state, settings);
  if (kept === undefined && Object.keys(display).length === 0) return from.builtIn;
  const variant = createSubclass(from.builtIn, base.name);
  const descriptor = deepFreeze({
    ...base.descriptor,
    display,
    settings: kept?.settings ?? base.descriptor.settings,
  });
  installDefinition(variant, {
    ...base,
    descriptor,
    state: kept?.state ?? base.state,
    unconstrained: variant,
  });
  return variant;
}

function createSubclass<V extends DomainValue>(parent: Domain<V>, name: string): Domain<V> {
  const child = class extends (parent as unknown as new () => object) {};
  return Object.defineProperty(child, 'name', { value: name }) as unknown as Domain<V>;
}

function installDefinition<V extends DomainValue, S>(domain: Domain<V>, definition: Definition<V, S>): void {
  Object.defineProperties(domain, {
    [DEFINITION]: { value: definition },
    descriptor: { value: definition.descriptor },
  });
  Object.defineProperty(domain.prototype, DEFINITION, { value: definition });
}

function declareDomain<V extends DomainValue, S>(
  domain: Domain<V>,
  name: string,
  kind: Kind<V, S>,
  given: unknown,
  builtIn: boolean,
): void {
  const parent = (domain as { [DEFINITION]?: Definition<V, S> })[DEFINITION];
  const declaration = new Declaration<V, S>(name, parent, { ...kind.state, ...parent?.state });
  declaration.option = 'its options';
  const options = declaration.readObject(given, [...Object.keys(kind.options), ...COMMON_OPTIONS]);
  const readOption = <T>(
    key: string,
    reader: (option: unknown, declaration: Declaration<V, S>) => T,
  ): T | undefined => {
    declaration.option = key;
    return options[key] === undefined ? undefined : reader(options[key], declaration);
  };

  for (const [key, reader] of Object.entries(kind.options)) readOption(key, reader);
  readOption('checks', declareChecks);
  kind.checkOptions?.(declaration);

  const nullable =
    readOption('nullable', (option) => declaration.readBoolean(option)) ??
    parent?.descriptor.nullable ??
    true;
  if (nullable && parent?.descriptor.nullable === false)
    throw declaration.optionError('is false in its parent');
  const operations = builtIn || !parent ? kind.operations : parent.descriptor.operations;
  const startsFamily = builtIn || !parent || (parent.kind.isGeneral && parent.descriptor.builtIn);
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
    description: readOption('description', (option) => declaration.readText(option)),
    examples: [],
    default: undefined,
    nullable,
    operations:
      readOption('operations', (option) =>
        restrictOperations(domain.prototype, operations, option, declaration),
      ) ?? operations,
  };
  const definition: Definition<V, S> = {
    name,
    descriptor,
    kind,
    state: declaration.state,
    constraints: STAGES.flatMap((stage) => declaration.constraints.filter((each) => each.stage === stage)),
    family,
    builtIn: builtIn || !parent ? domain : parent.builtIn,
    unconstrained: undefined,
  };
  installDefinition(domain, definition);

  // Examples and the default are values of the domain, so they are read last.
  const wire = (input: unknown): Json => read(domain, input, 'stored').reveal() as Json;
  descriptor.examples =
    readOption('examples', (option) =>
      declaration.readList(option, 0).map((each) => declaration.readValue(() => wire(each))),
    ) ??
    (parent && !startsFamily ? parent.descriptor.examples : []).flatMap((each) => {
      const { success, value } = tryRead(() => wire(each));
      return success ? [value] : [];
    });
  declaration.option = 'default' in options ? 'default' : "its parent's default";
  const fallback = 'default' in options ? options.default : parent?.descriptor.default;
  descriptor.default =
    fallback === undefined || typeof fallback === 'function'
      ? (fallback as Descriptor['default'])
      : declaration.readValue(() => kind.partialDefault?.(fallback, domain) ?? wire(fallback));
  deepFreeze(descriptor);
}
