// The steps of a migration, and the order in which they can safely run.
import { type Action, formatStatement } from '../sql/statement.js';

/** What a step does to the set of values that the database accepts. */
export type Effect = 'widens' | 'narrows' | 'neutral';

export interface MigrationStep {
  /**
   * The stage number, starting at 1. Steps of one stage may share a transaction. Steps of different stages must not.
   */
  readonly stage: number;
  readonly effect: Effect;
  readonly description: string;
  /** One SQL statement, which is safe to run again. */
  readonly sql: string;
}

/** New rules apply to new rows from `prepare` on. The old rules still apply until `retire`. */
const PHASES = ['prepare', 'wait', 'validate', 'retire', 'finish', 'replace'] as const;

export type Phase = (typeof PHASES)[number];

export interface DraftStep extends Action {
  readonly phase: Phase;
  readonly effect: Effect;
  readonly description: string;
}

export function draftStep(
  phase: Phase,
  effect: Effect,
  description: string,
  commands: string | readonly string[],
  when?: string,
): DraftStep {
  return { phase, effect, description, commands: [commands].flat(), when };
}

export function assignStages(drafts: readonly DraftStep[]): MigrationStep[] {
  const stageOf = (phase: Phase): Phase => (phase === 'finish' ? 'retire' : phase);
  const ordered = PHASES.flatMap((phase) => drafts.filter((each) => each.phase === phase));
  const stages = [...new Set(ordered.map(({ phase }) => stageOf(phase)))];
  return ordered.map((each) => ({
    stage: stages.indexOf(stageOf(each.phase)) + 1,
    effect: each.effect,
    description: each.description,
    sql: formatStatement(each),
  }));
}

/** Formats the steps as one script, with a transaction for each stage. */
export function formatScript(steps: readonly MigrationStep[]): string {
  const stages = [...new Set(steps.map(({ stage }) => stage))].map((stage) => {
    const body = steps
      .filter((step) => step.stage === stage)
      .map(
        ({ effect, description, sql }) => `-- ${effect}: ${description.replace(/\p{Cc}/gu, ' ')}\n${sql}\n`,
      );
    return `-- Stage ${stage}\nBEGIN;\n${body.join('')}COMMIT;\n`;
  });
  return stages.join('\n');
}
