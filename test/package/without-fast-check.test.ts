import { describe, expect, it } from 'vitest';
import { createProject } from '../support/cli.js';

describe('without fast-check', () => {
  const use = `
    testing.verifyDomain(core.Money);
    console.log(testing.boundaries(core.YesNo).inside.includes(true), testing.domainEquality(1, 1));
    try { testing.arbitrary(core.Money); } catch (error) { console.log(error.message); }`;
  const project = createProject(
    {
      'use.mjs': `import * as core from 'domain-values'; import * as testing from 'domain-values/testing'; ${use}`,
      'use.cjs': `const core = require('domain-values'), testing = require('domain-values/testing'); ${use}`,
    },
    { without: ['fast-check'] },
  );

  it.each(['use.mjs', 'use.cjs'])(
    '%s can use everything except arbitrary, which says what to install',
    async (script) => {
      const { code, stdout } = await project.node(script);
      expect(code).toBe(0);
      expect(stdout).toMatch(/^true undefined\n.*npm install --save-dev fast-check/);
    },
  );
});
