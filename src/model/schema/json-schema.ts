import { isDomain } from '../../domain/brand.js';
import { isMasked } from '../../domain/descriptor.js';
import type { Json } from '../../domain/json.js';
import { descriptorSchema, listSchema, valueSchema } from '../../domain/schema/descriptor-schema.js';
import {
  asDocument,
  type SchemaContext,
  resolveSchemaOptions,
  type JsonSchema,
  type JsonSchemaOptions,
} from '../../domain/schema/context.js';
import type { Domain } from '../../domain/types.js';
import { numberKey } from '../dependent.js';
import { encodeField } from '../encode/encode.js';
import { Decoder } from '../decode/decoder.js';
import type { Model } from '../field.js';
import { type Field, type Plan, planOf } from '../plan.js';
import { Report } from '../report.js';

const HOMES: Readonly<Record<SchemaContext['target'], readonly string[]>> = {
  'draft-2020-12': ['$defs'],
  'draft-07': ['definitions'],
  'openapi-3.0': ['components', 'schemas'],
};

/**
 * The JSON Schema of a domain or a model. A model that holds itself is referred to by `$ref`, and all else is
 * written in place.
 */
export function jsonSchema(subject: Domain | Model, options?: JsonSchemaOptions): JsonSchema {
  return isDomain(subject)
    ? descriptorSchema(subject.descriptor, options)
    : modelDocument(subject, options, false);
}

/** The schema of a model, as a document. With `patch`, any field may be absent. */
export function modelDocument(
  root: Model,
  options: JsonSchemaOptions | undefined,
  patch: boolean,
): JsonSchema {
  const dialect = resolveSchemaOptions(options);
  const home = HOMES[dialect.target];
  const names = new Map<Plan, string>();
  const definitions: JsonSchema = {};

  const write = (plan: Plan, open: readonly Plan[]): JsonSchema => {
    if (open.includes(plan) && !names.has(plan)) {
      names.set(plan, [...names.values()].includes(plan.name) ? `${plan.name}${names.size + 1}` : plan.name);
    }
    const known = names.has(plan);
    // A list replaces the one before it, so its items are whole even in a patch.
    const nested = ({ model, each }: Field): JsonSchema =>
      write(patches.has(plan) && !each ? asPatch(planOf(model)) : planOf(model), [...open, plan]);
    const schema = known ? {} : modelSchema(plan, dialect, nested);
    const name = names.get(plan);
    if (name === undefined) return schema;
    if (!known) definitions[name] = schema;
    return open.length === 0 ? schema : { $ref: `#/${home.join('/')}/${encodeURIComponent(name)}` };
  };
  const schema = write(patch ? asPatch(planOf(root)) : planOf(root), []);
  const kept =
    names.size === 0 ? {} : home.reduceRight<JsonSchema>((inner, key) => ({ [key]: inner }), definitions);
  return asDocument({ ...schema, ...kept }, dialect);
}

const patchPlans = new WeakMap<Plan, Plan>();
const patches = new WeakSet<Plan>();

/** The same model with every field optional, and no default. */
function asPatch(plan: Plan): Plan {
  const fields = plan.fields.map((field) => ({ ...field, optional: true, fallback: undefined }));
  const patch = patchPlans.get(plan) ?? { ...plan, fields };
  patchPlans.set(plan, patch);
  patches.add(patch);
  return patch;
}

function modelSchema(plan: Plan, dialect: SchemaContext, nested: (field: Field) => JsonSchema): JsonSchema {
  const fields = plan.fields.filter((field) => (dialect.io === 'input' ? field.decoded : field.encoded));
  const initial = new plan.model() as Record<string, unknown>;
  const isFilled = (field: Field): boolean =>
    dialect.io === 'input' && (field.fallback !== undefined || initial[field.property] !== undefined);
  const required = fields.filter((field) => !field.optional && !isFilled(field)).map(({ key }) => key);
  const inner = (field: Field): JsonSchema => (field.model ? nested(field) : domainSchema(field, dialect));
  return {
    title: plan.name,
    ...(plan.description !== undefined && { description: plan.description }),
    type: 'object',
    properties: {
      // Stock decorators describe nothing that could be written here, so their properties may hold anything.
      ...Object.fromEntries([...(plan.stock?.keys.keys() ?? [])].map((key) => [key, {}])),
      ...Object.fromEntries(fields.map((field) => [field.key, fieldSchema(field, inner(field), dialect)])),
    },
    ...(required.length > 0 && { required }),
  };
}

/** The schema of one value of a field whose target is a domain. */
export function domainSchema({ domain, options, sources }: Field, dialect: SchemaContext): JsonSchema {
  if (domain === undefined) return {};
  // A revealed value goes out as it came in.
  const { default: _filled, ...schema } = valueSchema(
    domain.descriptor,
    options.reveal ? { ...dialect, io: 'input' } : dialect,
  );
  if (sources === undefined || dialect.io === 'output') return schema;
  const properties = schema.properties as Record<string, JsonSchema>;
  const required = Object.keys(properties).filter((key) => !sources.some(([source]) => source === key));
  const shortened = { ...schema, required };
  return required.length > 1
    ? shortened
    : { anyOf: [properties[numberKey(domain.descriptor.form)] ?? {}, shortened] };
}

/** The schema of a field, given that of one of its values. */
export function fieldSchema(field: Field, item: JsonSchema, dialect: SchemaContext): JsonSchema {
  const { description } = field.options;
  const fallback = dialect.io === 'input' ? shownDefault(field) : undefined;
  const notes: JsonSchema = {
    ...(description !== undefined && { description }),
    ...(!field.decoded && { readOnly: true }),
    ...(fallback !== undefined && { default: fallback }),
  };
  let schema = field.each ? listSchema(item, field.options) : item;
  // Before 2019, what stands beside a $ref is ignored.
  if ('$ref' in schema && Object.keys(notes).length > 0) schema = { allOf: [schema] };
  return { ...(field.nullable ? orNull(schema, dialect) : schema), ...notes };
}

function orNull(schema: JsonSchema, { target }: SchemaContext): JsonSchema {
  if (target !== 'openapi-3.0') return { anyOf: [schema, { type: 'null' }] };
  // OpenAPI 3.0 has no null type. Its `nullable` works only beside a `type`, and does not extend an `enum`.
  if (!('type' in schema)) return { anyOf: [schema, { type: 'object', nullable: true, enum: [null] }] };
  return {
    ...schema,
    nullable: true,
    ...(Array.isArray(schema.enum) && { enum: [...(schema.enum as Json[]), null] }),
  };
}

/** A default that is the same every time, and is no secret. */
function shownDefault(field: Field): Json | undefined {
  const { fallback, domain, sources } = field;
  if (
    fallback === undefined ||
    typeof fallback === 'function' ||
    sources ||
    !domain ||
    isMasked(domain.descriptor)
  )
    return undefined;
  const decoder = new Decoder({}, false);
  const value = decoder.readFallback(field, {});
  return decoder.issues.length > 0 ? undefined : (encodeField(field, value, new Report(), {}) as Json);
}
