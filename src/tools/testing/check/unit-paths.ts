// An amount can take its currency or unit from another field. This file checks that the path to that field always leads
// to exactly one currency or unit that the amount accepts.
import { tryRead } from '../../../domain/errors/error.js';
import { formatList } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import { type Field, type Plan, planOfClass } from '../../../model/plan.js';
import { unitSlotsOf } from '../../../storage/unit-slots.js';
import { declaredParts } from '../../../values/structure/parts.js';
import { FORM_SUPPORT } from '../forms.js';
import { error, type Finding, warning } from './finding.js';

/** A field or a part that the path goes through. */
interface PathTarget {
  readonly domain: Domain | undefined;
  readonly plan: Plan | undefined;
  readonly each: boolean;
  readonly mayBeAbsent: boolean;
}

function mayBeAbsent({ optional, nullable, defaultInput, options }: Field): boolean {
  return nullable || (optional && defaultInput === undefined && options.requiredIf === undefined);
}

/**
 * Follows one step of a path. Returns `unknown` if the property may exist but has no declaration to check, and
 * `undefined` if the property does not exist.
 */
function followStep(
  { domain, plan }: Pick<PathTarget, 'domain' | 'plan'>,
  step: string,
): PathTarget | 'unknown' | undefined {
  if (domain !== undefined) {
    const part = declaredParts(domain)?.get(step);
    if (part !== undefined)
      return { domain: part.domain, plan: undefined, each: part.each, mayBeAbsent: part.optional };
    return step in domain.prototype || step === 'value' ? 'unknown' : undefined;
  }
  if (plan === undefined) return 'unknown';
  const field = plan.byProperty.get(step);
  if (field === undefined) {
    const isProperty =
      [...(plan.classValidator?.keys.values() ?? [])].includes(step) || step in plan.model.prototype;
    return isProperty ? 'unknown' : undefined;
  }
  const { model } = field;
  const nested = model && tryRead(() => planOfClass(model)).value;
  return { domain: field.domain, plan: nested, each: field.each, mayBeAbsent: mayBeAbsent(field) };
}

function symbolsOf(domain: Domain, role?: string): readonly string[] | undefined {
  return FORM_SUPPORT[domain.descriptor.form].listSymbols(domain, role);
}

function checkPath(plan: Plan, field: Field, key: string, path: readonly string[]): Finding[] {
  const subject = `${plan.name}.${field.property}`;
  const messageStart = `It takes its ${key} from ${path.join('.')}`;
  const pathError = (problem: string): Finding[] => [
    error('unit_path', subject, `${messageStart}, but ${problem}.`),
  ];
  const findings: Finding[] = [];
  let current: Pick<PathTarget, 'domain' | 'plan'> = { domain: undefined, plan };
  let role: string | undefined;
  for (const [index, step] of path.entries()) {
    const [ownerName, pathSoFar] = [
      current.plan?.name ?? current.domain?.descriptor.name ?? '',
      path.slice(0, index + 1).join('.'),
    ];
    if (
      current.domain &&
      index === path.length - 1 &&
      unitSlotsOf(current.domain, {}).some((place) => place.role === step)
    ) {
      role = step;
      break;
    }
    const target = followStep(current, step);
    if (target === undefined) return pathError(`${ownerName} has no field or part ${step}`);
    if (target === 'unknown')
      return [warning('unit_path', subject, `${messageStart}, but ${pathSoFar} has no domain to check.`)];
    if (target.each) return pathError(`${pathSoFar} is a list, and so may give several`);
    if (target.mayBeAbsent && !field.optional && !field.nullable && findings.length === 0)
      findings.push(
        warning('unit_path', subject, `${messageStart}, and is required, but ${pathSoFar} may be absent.`),
      );
    current = target;
  }
  if (current.domain === undefined) return pathError('that is a model. Name one of its fields');
  const { name } = current.domain.descriptor;
  const [offered, accepted = []] = [
    symbolsOf(current.domain, role),
    field.domain && symbolsOf(field.domain, key),
  ];
  const rejected = offered?.filter((symbol) => !accepted.includes(symbol)) ?? [];
  if (rejected.length === offered?.length) return pathError(`${name} names no ${key} that this field takes`);
  if (rejected.length === 0) return findings;
  return [
    ...findings,
    warning(
      'unit_path',
      subject,
      `${messageStart}, but refuses some that ${name} allows: ${formatList(rejected)}.`,
    ),
  ];
}

export function checkUnitPaths(plan: Plan): Finding[] {
  return plan.fields.flatMap((field) =>
    (field.sources ?? []).flatMap(([key, path]) => checkPath(plan, field, key, path)),
  );
}
