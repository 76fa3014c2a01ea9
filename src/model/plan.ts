// All that decode and encode need of a class, worked out once.
import { read } from '../domain/read.js';
import { definitionOf, isDomain } from '../domain/brand.js';
import { tryRead } from '../domain/errors/error.js';
import { invalidArgument, invalidDeclaration } from '../domain/errors/issues.js';
import type { Definition } from '../domain/declare/kind.js';
import type { Domain } from '../domain/types.js';
import { type FieldOptions, type FieldSpec, type Model, wholeDefault } from './field.js';
import { invalidDefault } from './issues.js';
import { declarationOf, type DeclaredField, type InvariantSpec, type StockPart } from './source.js';

/** A field, ready to read. Every field has every key, so that all share one shape. */
export interface Field {
  readonly spec: FieldSpec;
  readonly options: FieldOptions;
  readonly property: string;
  /** Its key on the wire. */
  readonly key: string;
  /** One of these two is set. */
  readonly domain: Domain | undefined;
  readonly model: Model | undefined;
  /** The domain's, which is slow to find on one class among many. */
  readonly definition: Definition | undefined;
  readonly each: boolean;
  readonly nullable: boolean;
  /** Whether it may be absent in a whole model, leaving `requiredIf` aside. */
  readonly optional: boolean;
  readonly partial: boolean;
  /** Whether input sets it. */
  readonly decoded: boolean;
  readonly encoded: boolean;
  readonly references: string | undefined;
  /** The field's default, or else its domain's. */
  readonly fallback: unknown;
  /** For each part of an amount's wire form that comes from elsewhere, the properties that lead there. */
  readonly sources: readonly (readonly [key: string, path: readonly string[]])[] | undefined;
}

export interface Plan {
  readonly model: Model;
  readonly name: string;
  readonly description: string | undefined;
  readonly aliases: readonly string[];
  readonly identifiers: readonly (readonly string[])[];
  /** In the order of their declaration. */
  readonly fields: readonly Field[];
  /** The fields that input can fill, those that depend on others last. */
  readonly reading: readonly Field[];
  readonly byProperty: ReadonlyMap<string, Field>;
  /** The fields whose value, or presence, the rest of the model decides. */
  readonly dependent: readonly Field[];
  readonly invariants: readonly InvariantSpec[];
  readonly stock: StockPart | undefined;
  readonly open: boolean;
}

const plans = new WeakMap<object, Plan>();

/** The plan of any class, with fields or not. Throws `invalid_declaration` if its decorators disagree. */
export function planOfClass(model: Model): Plan {
  let plan = plans.get(model);
  if (plan === undefined) plans.set(model, (plan = makePlan(model)));
  return plan;
}

/** The plan of a class that a caller gave as a model. */
export function planOf(model: unknown): Plan {
  const known = plans.get(model as object);
  if (known !== undefined && known.fields.length > 0) return known;
  if (typeof model !== 'function' || isDomain(model) || model.prototype === undefined) {
    throw invalidArgument(
      'The model',
      'must be a class with @DomainField properties; a domain has parse and toJSON',
    );
  }
  const plan = planOfClass(model as Model);
  if (plan.fields.length > 0 || plan.stock !== undefined) return plan;
  throw invalidDeclaration(
    plan.name,
    'it has no @DomainField. With standard decorators, the class also needs @DomainModel()',
  );
}

function makePlan(model: Model): Plan {
  const {
    options = {},
    fields: declared = [],
    invariants = [],
    stock,
    open = true,
  } = declarationOf(model) ?? {};
  const name = options.name ?? model.name;
  const fields = declared.map((field) => planField(model, field));
  const byProperty = new Map(fields.map((field) => [field.property, field]));

  const keys = new Set(stock?.keys.keys());
  for (const { key, spec } of fields) {
    if (keys.has(key)) throw invalidDeclaration(spec.label, `another property has the key ${key}`);
    keys.add(key);
  }
  const isProperty = (property: string): boolean =>
    byProperty.has(property) || [...(stock?.keys.values() ?? [])].includes(property);
  for (const { path, name: invariant } of invariants) {
    if (path !== undefined && !isProperty(path))
      throw invalidDeclaration(`${name}.${invariant}`, `its path, ${path}, is not a field`);
  }
  const reading = fields.filter(({ spec, sources }) => !spec.derived && sources === undefined);
  for (const field of fields.filter(({ sources }) => sources !== undefined)) {
    for (const [, [head = '']] of field.sources ?? []) {
      const source = byProperty.get(head);
      if (source === undefined || !(reading.includes(source) || source.spec.derived)) {
        throw invalidDeclaration(
          field.spec.label,
          `from names ${head}, which is not a @DomainField that is read before it`,
        );
      }
    }
    if (!field.spec.derived) reading.push(field);
  }
  const dependent = fields.filter(({ options: { requiredIf }, sources }) => requiredIf ?? sources);
  return {
    model,
    name,
    description: options.description,
    aliases: options.aliases ?? [],
    identifiers: (options.identifiers ?? []).map((each) => [each].flat()),
    fields,
    reading,
    byProperty,
    dependent,
    invariants,
    stock,
    open,
  };
}

function planField(owner: Model, { spec, partial, decoded, encoded }: DeclaredField): Field {
  const { target, options, property, label } = spec;
  const domain = isDomain(target) ? target : undefined;
  const model = isDomain(target) ? undefined : (target() as unknown);
  if (domain === undefined && (typeof model !== 'function' || isDomain(model))) {
    throw invalidDeclaration(label, 'its function must give a model. Pass a domain itself, with no function');
  }
  const sources =
    options.from && Object.entries(options.from).map(([key, path]) => [key, path.split('.')] as const);
  const each = options.each ?? false;
  const nullable = options.nullable ?? false;
  const { default: own } = options;
  const inherited = domain && (sources ? domain.descriptor.default : wholeDefault(domain.descriptor));

  if (domain && own !== undefined && typeof own !== 'function' && !sources && !(own === null && nullable)) {
    const items = each && Array.isArray(own) ? (own as unknown[]) : [own];
    const [issue] = tryRead(() => items.map((item) => read(domain, item, 'stored'))).issues ?? [];
    if (issue) throw invalidDefault(label, issue);
  }
  const settable = decoded && !options.readOnly && !spec.derived;
  return {
    spec,
    options,
    property,
    key: options.name ?? property,
    domain,
    model: model as Model | undefined,
    definition: domain && definitionOf(domain),
    each,
    nullable,
    // The system may not have set a read-only field yet, and a mapped type has a derived field without its getter.
    optional:
      partial || options.optional === true || (spec.derived ? !(property in owner.prototype) : !settable),
    partial,
    decoded: settable,
    encoded,
    references: options.references,
    fallback: partial ? undefined : own !== undefined ? own : each ? undefined : inherited,
    sources,
  };
}
