// A plan contains everything that `decode` and `encode` need to know about a class. It is computed once per class.
import { read } from '../domain/read.js';
import { definitionOf, isDomain } from '../domain/brand.js';
import { tryRead } from '../domain/errors/error.js';
import { invalidArgument, invalidDeclaration } from '../domain/errors/issues.js';
import type { Definition } from '../domain/declare/kind.js';
import type { Domain } from '../domain/types.js';
import { type FieldOptions, type FieldSpec, type Model, standaloneDefaultOf } from './field.js';
import { invalidDefault } from './issues.js';
import {
  declarationOf,
  type DeclaredField,
  type InvariantSpec,
  type ClassValidatorRunner,
} from './declaration.js';

/** A field of a plan. No key is optional, so that all fields share one hidden class in the JavaScript engine. */
export interface Field {
  readonly spec: FieldSpec;
  readonly options: FieldOptions;
  readonly property: string;
  /** The field's key in JSON. */
  readonly key: string;
  /** Exactly one of `domain` and `model` is set. */
  readonly domain: Domain | undefined;
  readonly model: Model | undefined;
  /** The domain's definition. It is cached here because the look-up is slow when it sees many different classes. */
  readonly definition: Definition | undefined;
  readonly each: boolean;
  readonly nullable: boolean;
  /** Whether the field may be absent in a model that is not partial. This ignores `requiredIf`. */
  readonly optional: boolean;
  /** Whether the field may be absent and takes no default, as in a class made by Nest's `PartialType`. */
  readonly partial: boolean;
  /** Whether the field is read from the input. */
  readonly decoded: boolean;
  readonly encoded: boolean;
  readonly references: string | undefined;
  /** The field's default, or else the default of its domain. */
  readonly defaultInput: unknown;
  /** The parsed `from` option: each unit key of the amount, with the path of properties that leads to the unit. */
  readonly sources: readonly (readonly [key: string, path: readonly string[]])[] | undefined;
}

export interface Plan {
  readonly model: Model;
  readonly name: string;
  readonly description: string | undefined;
  readonly aliases: readonly string[];
  readonly identifiers: readonly (readonly string[])[];
  /** All the fields, in the order of their declaration. */
  readonly fields: readonly Field[];
  /** The fields that are not derived, in the order to read them: fields that have `from` come last. */
  readonly readOrder: readonly Field[];
  readonly byProperty: ReadonlyMap<string, Field>;
  /** The fields that have `requiredIf` or `from`, and so depend on other fields. */
  readonly dependentFields: readonly Field[];
  readonly invariants: readonly InvariantSpec[];
  readonly classValidator: ClassValidatorRunner | undefined;
  /** Whether a property with no decorator is encoded. */
  readonly encodesUndecorated: boolean;
}

const plans = new WeakMap<object, Plan>();

/** Returns the plan of any class, even one with no fields. Throws `invalid_declaration` if its decorators conflict. */
export function planOfClass(model: Model): Plan {
  let plan = plans.get(model);
  if (plan === undefined) plans.set(model, (plan = createPlan(model)));
  return plan;
}

/** Returns the plan of a class that a user passed as a model. Throws if the argument is not a model. */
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
  if (plan.fields.length > 0 || plan.classValidator !== undefined) return plan;
  throw invalidDeclaration(
    plan.name,
    'it has no @DomainField. With standard decorators, the class also needs @DomainModel()',
  );
}

function createPlan(model: Model): Plan {
  const {
    options = {},
    fields: declared = [],
    invariants = [],
    classValidator,
    encodesUndecorated = true,
  } = declarationOf(model) ?? {};
  const name = options.name ?? model.name;
  const fields = declared.map((field) => planField(model, field));
  const byProperty = new Map(fields.map((field) => [field.property, field]));

  const keys = new Set(classValidator?.keys.keys());
  for (const { key, spec } of fields) {
    if (keys.has(key)) throw invalidDeclaration(spec.label, `another property has the key ${key}`);
    keys.add(key);
  }
  const isProperty = (property: string): boolean =>
    byProperty.has(property) || [...(classValidator?.keys.values() ?? [])].includes(property);
  for (const { path, name: invariant } of invariants) {
    if (path !== undefined && !isProperty(path))
      throw invalidDeclaration(`${name}.${invariant}`, `its path, ${path}, is not a field`);
  }
  const readOrder = fields.filter(({ spec, sources }) => !spec.derived && sources === undefined);
  for (const field of fields.filter(({ sources }) => sources !== undefined)) {
    for (const [, [head = '']] of field.sources ?? []) {
      const source = byProperty.get(head);
      if (source === undefined || !(readOrder.includes(source) || source.spec.derived)) {
        throw invalidDeclaration(
          field.spec.label,
          `from names ${head}, which is not a @DomainField that is read before it`,
        );
      }
    }
    if (!field.spec.derived) readOrder.push(field);
  }
  const dependentFields = fields.filter(({ options: { requiredIf }, sources }) => requiredIf ?? sources);
  return {
    model,
    name,
    description: options.description,
    aliases: options.aliases ?? [],
    identifiers: (options.identifiers ?? []).map((each) => [each].flat()),
    fields,
    readOrder,
    byProperty,
    dependentFields,
    invariants,
    classValidator,
    encodesUndecorated,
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
  const { default: fieldDefault } = options;
  const domainDefault =
    domain && (sources ? domain.descriptor.default : standaloneDefaultOf(domain.descriptor));

  if (
    domain &&
    fieldDefault !== undefined &&
    typeof fieldDefault !== 'function' &&
    !sources &&
    !(fieldDefault === null && nullable)
  ) {
    const items = each && Array.isArray(fieldDefault) ? (fieldDefault as unknown[]) : [fieldDefault];
    const [issue] = tryRead(() => items.map((item) => read(domain, item, 'stored'))).issues ?? [];
    if (issue) throw invalidDefault(label, issue);
  }
  const isSettable = decoded && !options.readOnly && !spec.derived;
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
    // A `readOnly` field may not be set yet. A Nest mapped type copies a derived field but not its getter.
    optional:
      partial || options.optional === true || (spec.derived ? !(property in owner.prototype) : !isSettable),
    partial,
    decoded: isSettable,
    encoded,
    references: options.references,
    defaultInput: partial
      ? undefined
      : fieldDefault !== undefined
        ? fieldDefault
        : each
          ? undefined
          : domainDefault,
    sources,
  };
}
