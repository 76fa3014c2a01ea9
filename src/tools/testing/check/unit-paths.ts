// An amount that takes its currency or unit from elsewhere needs one path there, which always arrives.
import { definitionOf } from '../../../domain/brand.js';
import { tryRead } from '../../../domain/errors/error.js';
import { formatList } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import { choices, CURRENCY, MEASURE, type MeasureState } from '../../../values/units/measure/slot.js';
import { type Field, type Plan, planOfClass } from '../../../model/plan.js';
import { placesOf } from '../../../storage/forms/amount-form.js';
import { declaredParts } from '../../../values/structure/parts.js';
import { error, type Finding, warning } from './finding.js';

/** A field or a part on the way. */
interface Stop {
  readonly domain: Domain | undefined;
  readonly plan: Plan | undefined;
  readonly each: boolean;
  readonly mayBeAbsent: boolean;
}

function mayBeAbsent({ optional, nullable, fallback, options }: Field): boolean {
  return nullable || (optional && fallback === undefined && options.requiredIf === undefined);
}

/** What a step leads to: `unknown` where the declarations can't tell, and `undefined` where it is nothing. */
function next({ domain, plan }: Pick<Stop, 'domain' | 'plan'>, step: string): Stop | 'unknown' | undefined {
  if (domain !== undefined) {
    const part = declaredParts(domain)?.get(step);
    if (part !== undefined)
      return { domain: part.domain, plan: undefined, each: part.each, mayBeAbsent: part.optional };
    return step in domain.prototype || step === 'value' ? 'unknown' : undefined;
  }
  if (plan === undefined) return 'unknown';
  const field = plan.byProperty.get(step);
  if (field === undefined) {
    const isProperty = [...(plan.stock?.keys.values() ?? [])].includes(step) || step in plan.model.prototype;
    return isProperty ? 'unknown' : undefined;
  }
  const { model } = field;
  const nested = model && tryRead(() => planOfClass(model)).value;
  return { domain: field.domain, plan: nested, each: field.each, mayBeAbsent: mayBeAbsent(field) };
}

/** The symbols that a value of the domain can name, or `undefined` if it is any text. `role` picks an amount's. */
function symbolsOf(domain: Domain, role?: string): readonly string[] | undefined {
  const { form, settings, mask } = domain.descriptor;
  const symbols = (list: readonly { symbol: string }[] = []): string[] => list.map(({ symbol }) => symbol);
  if (form === 'currency' || form === 'unit') {
    const { state } = definitionOf<DomainValue, MeasureState>(domain);
    return symbols(choices(state, form === 'currency' ? CURRENCY : MEASURE));
  }
  if (form === 'enum') return settings.choices?.map(({ value }) => value);
  if (form === 'text' && settings.format === undefined && mask === undefined) return undefined;
  return symbols(placesOf(domain, {}).find((place) => (role ?? place.role) === place.role)?.allowed);
}

function follow(plan: Plan, field: Field, key: string, path: readonly string[]): Finding[] {
  const subject = `${plan.name}.${field.property}`;
  const takes = `It takes its ${key} from ${path.join('.')}`;
  const broken = (problem: string): Finding[] => [error('unit_path', subject, `${takes}, but ${problem}.`)];
  const findings: Finding[] = [];
  let at: Pick<Stop, 'domain' | 'plan'> = { domain: undefined, plan };
  let role: string | undefined;
  for (const [index, step] of path.entries()) {
    const [holder, here] = [
      at.plan?.name ?? at.domain?.descriptor.name ?? '',
      path.slice(0, index + 1).join('.'),
    ];
    if (
      at.domain &&
      index === path.length - 1 &&
      placesOf(at.domain, {}).some((place) => place.role === step)
    ) {
      role = step;
      break;
    }
    const stop = next(at, step);
    if (stop === undefined) return broken(`${holder} has no field or part ${step}`);
    if (stop === 'unknown')
      return [warning('unit_path', subject, `${takes}, but ${here} has no domain to check.`)];
    if (stop.each) return broken(`${here} is a list, and so may give several`);
    if (stop.mayBeAbsent && !field.optional && !field.nullable && findings.length === 0)
      findings.push(warning('unit_path', subject, `${takes}, and is required, but ${here} may be absent.`));
    at = stop;
  }
  if (at.domain === undefined) return broken('that is a model. Name one of its fields');
  const { name } = at.domain.descriptor;
  const [offered, taken = []] = [symbolsOf(at.domain, role), field.domain && symbolsOf(field.domain, key)];
  const refused = offered?.filter((symbol) => !taken.includes(symbol)) ?? [];
  if (refused.length === offered?.length) return broken(`${name} names no ${key} that this field takes`);
  if (refused.length === 0) return findings;
  return [
    ...findings,
    warning('unit_path', subject, `${takes}, but refuses some that ${name} allows: ${formatList(refused)}.`),
  ];
}

export function checkUnitPaths(plan: Plan): Finding[] {
  return plan.fields.flatMap((field) =>
    (field.sources ?? []).flatMap(([key, path]) => follow(plan, field, key, path)),
  );
}
