import { conformance } from '../../storage/conformance.js';
import { mysqlServer, pglite, postgresServer } from '../../support/databases.js';
import { adapter } from './adapter.js';

conformance(adapter, [mysqlServer, pglite, postgresServer]);
