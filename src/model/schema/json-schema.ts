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
import { numberKeyOf } from '../unit-sources.js';
import { encodeField } from '../encode/encode.js';
import { Decoder } from '../decode/decoder.js';
import type { Model } from '../field.js';
import { type Field, type Plan, planOf } from '../plan.js';
import { IssueCollector } from '../issue-collector.js';

const DEFINITION_PATHS: Readonly<Record<SchemaContext['target'], readonly string[]>> = {
  'draft-2020-12': ['$defs'],
  'draft-07': ['definitions'],
  'openapi-3.0': ['components', 'schemas'],
};

/**
 * Returns the JSON Schema of a domain or a model. A recursive model is referred to by `$ref`. Everything else is
 * written inline.
 */
export function jsonSchema(subject: Domain | Model, options?: JsonSchemaOptions): JsonSchema {
  return isDomain(subject)
    ? descriptorSchema(subject.descriptor, options)
    : buildModelDocument(subject, options, false);
}

/** Builds the JSON Schema document of a model. If `patch` is true, any field may be absent. */
export function buildModelDocument(
  root: Model,
  options: JsonSchemaOptions | undefined,
  patch: boolean,
): JsonSchema {
  const context = resolveSchemaOptions(options);
  const definitionPath = DEFINITION_PATHS[context.target];
  const names = new Map<Plan, string>();
  const definitions: JsonSchema = {};

  const buildSchema = (plan: Plan, ancestors: readonly Plan[]): JsonSchema => {
    if (ancestors.includes(plan) && !names.has(plan)) {
      names.set(plan, [...names.values()].includes(plan.name) ? `${plan.name}${names.size + 1}` : plan.name);
    }
    const isNamed = names.has(plan);
    // A patch replaces a list, so the items of a list must be complete even in a patch.
    const buildNested = ({ model, each }: Field): JsonSchema =>
      buildSchema(patchPlans.has(plan) && !each ? toPatchPlan(planOf(model)) : planOf(model), [
        ...ancestors,
        plan,
      ]);
    const schema = isNamed ? {} : buildModelSchema(plan, context, buildNested);
    const name = names.get(plan);
    if (name === undefined) return schema;
    if (!isNamed) definitions[name] = schema;
    return ancestors.length === 0
      ? schema
      : { $ref: `#/${definitionPath.join('/')}/${encodeURIComponent(name)}` };
  };
  const schema = buildSchema(patch ? toPatchPlan(planOf(root)) : planOf(root), []);
  const definitionSection =
    names.size === 0
      ? {}
      : definitionPath.reduceRight<JsonSchema>((inner, key) => ({ [key]: inner }), definitions);
  return asDocument({ ...schema, ...definitionSection }, context);
}

const patchPlanCache = new WeakMap<Plan, Plan>();
const patchPlans = new WeakSet<Plan>();

/** Returns a copy of the plan in which every field is optional and has no default. */
function toPatchPlan(plan: Plan): Plan {
  const fields = plan.fields.map((field): Field => ({ ...field, optional: true, defaultInput: undefined }));
  const patch = patchPlanCache.get(plan) ?? { ...plan, fields };
  patchPlanCache.set(plan, patch);
  patchPlans.add(patch);
  return patch;
}

function buildModelSchema(
  plan: Plan,
  context: SchemaContext,
  buildNested: (field: Field) => JsonSchema,
): JsonSchema {
  const fields = plan.fields.filter((field) => (context.io === 'input' ? field.decoded : field.encoded));
  const initial = new plan.model() as Record<string, unknown>;
  const hasDefault = (field: Field): boolean =>
    context.io === 'input' && (field.defaultInput !== undefined || initial[field.property] !== undefined);
  const required = fields.filter((field) => !field.optional && !hasDefault(field)).map(({ key }) => key);
  const buildItem = (field: Field): JsonSchema =>
    field.model ? buildNested(field) : buildItemSchema(field, context);
  return {
    title: plan.name,
    ...(plan.description !== undefined && { description: plan.description }),
    type: 'object',
    properties: {
      // No schema can be derived from class-validator's decorators, so these properties accept anything.
      ...Object.fromEntries([...(plan.classValidator?.keys.keys() ?? [])].map((key) => [key, {}])),
      ...Object.fromEntries(
        fields.map((field) => [field.key, buildFieldSchema(field, buildItem(field), context)]),
      ),
    },
    ...(required.length > 0 && { required }),
  };
}

/** Builds the schema of a single value of a field whose target is a domain. */
export function buildItemSchema({ domain, options, sources }: Field, context: SchemaContext): JsonSchema {
  if (domain === undefined) return {};
  // A revealed value is not masked, so its output schema is the same as its input schema.
  const { default: _default, ...schema } = valueSchema(
    domain.descriptor,
    options.reveal ? { ...context, io: 'input' } : context,
  );
  if (sources === undefined || context.io === 'output') return schema;
  const properties = schema.properties as Record<string, JsonSchema>;
  const required = Object.keys(properties).filter((key) => !sources.some(([source]) => source === key));
  const withOptionalUnits = { ...schema, required };
  return required.length > 1
    ? withOptionalUnits
    : { anyOf: [properties[numberKeyOf(domain.descriptor.form)] ?? {}, withOptionalUnits] };
}

/** Builds the schema of a field from the schema of a single item. */
export function buildFieldSchema(field: Field, item: JsonSchema, context: SchemaContext): JsonSchema {
  const { description } = field.options;
  const shownDefault = context.io === 'input' ? defaultToShowOf(field) : undefined;
  const annotations: JsonSchema = {
    ...(description !== undefined && { description }),
    ...(!field.decoded && { readOnly: true }),
    ...(shownDefault !== undefined && { default: shownDefault }),
  };
  let schema = field.each ? listSchema(item, field.options) : item;
  // Before draft 2019-09, JSON Schema ignores the keywords next to a `$ref`.
  if ('$ref' in schema && Object.keys(annotations).length > 0) schema = { allOf: [schema] };
  return { ...(field.nullable ? allowNull(schema, context) : schema), ...annotations };
}

export function allowNull(schema: JsonSchema, { target }: SchemaContext): JsonSchema {
  if (target !== 'openapi-3.0') return { anyOf: [schema, { type: 'null' }] };
  // OpenAPI 3.0 has no null type. Its `nullable` works only beside a `type`, and does not extend an `enum`.
  if (!('type' in schema)) return { anyOf: [schema, { type: 'object', nullable: true, enum: [null] }] };
  return {
    ...schema,
    nullable: true,
    ...(Array.isArray(schema.enum) && { enum: [...(schema.enum as Json[]), null] }),
  };
}

/** Returns the default to show in the schema. Only a default that is constant and not masked is shown. */
function defaultToShowOf(field: Field): Json | undefined {
  const { defaultInput, domain, sources } = field;
  if (
    defaultInput === undefined ||
    typeof defaultInput === 'function' ||
    sources ||
    !domain ||
    isMasked(domain.descriptor)
  )
    return undefined;
  const decoder = new Decoder({}, false);
  const value = decoder.readDefault(field, {});
  return decoder.issues.length > 0
    ? undefined
    : (encodeField(field, value, new IssueCollector(), {}) as Json);
}
