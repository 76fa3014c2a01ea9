import { conformance } from '../../storage/conformance.js';
import { sqlite } from '../../support/databases.js';
import { adapter } from './adapter.js';

conformance(adapter, [sqlite]);
