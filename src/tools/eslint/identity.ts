// Decides when a comparison by identity gives the wrong answer.
import type ts from 'typescript';
import { domainNamesOf, isEnum, type Operand } from './values.js';

/**
 * - `values`: equal values can be two objects.
 * - `enums`: each Enum class has its own instances, and these are of different classes.
 * - `primitive`: a value is never identical to a primitive.
 */
export type IdentityFault = 'values' | 'enums' | 'primitive';

export function findIdentityFault(program: ts.Program, a: Operand, b: Operand): IdentityFault | undefined {
  if ((a.isValue && b.isPrimitive) || (a.isPrimitive && b.isValue)) return 'primitive';
  if (!a.isValue || !b.isValue) return undefined;
  if (!isEnum(a) && !isEnum(b)) return 'values';
  return a.types.some((one) => b.types.some((other) => areRelatedClasses(program, one, other)))
    ? 'enums'
    : undefined;
}

/** Whether two Enum types are different classes of one family, such as a parent and its child. */
function areRelatedClasses(program: ts.Program, a: ts.Type, b: ts.Type): boolean {
  const [one, other] = [domainNamesOf(program, a), domainNamesOf(program, b)];
  const shared = one.filter((name) => other.includes(name)).length;
  if (shared === 0) return false;
  if (shared < one.length || shared < other.length) return true;
  // A plain subclass has the names of its parent, but instances of its own.
  return a.isClass() && b.isClass() && a.symbol !== b.symbol;
}
