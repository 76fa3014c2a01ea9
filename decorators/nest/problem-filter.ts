import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import { throwError } from 'rxjs';
import { DomainProblem } from './problem.js';
import { requireSupportedNest } from './version.js';

export const PROBLEM_MEDIA_TYPE = 'application/problem+json';

/** The methods that an Express response and a Fastify reply have in common. */
interface Reply {
  status(code: number): Reply;
  header(name: string, value: string): Reply;
  send(body: string): unknown;
}

/**
 * An exception filter that sends a `DomainProblem` as `application/problem+json`. Without it, Nest sends
 * `application/json`, because a pipe can't set a header.
 */
@Catch(DomainProblem)
export class DomainProblemFilter implements ExceptionFilter<DomainProblem> {
  constructor() {
    requireSupportedNest();
  }

  catch(problem: DomainProblem, host: ArgumentsHost): unknown {
    if (host.getType() === 'rpc') return throwError(() => problem.getResponse());
    // GraphQL has no response to write to. It reports the error that is thrown here.
    if (host.getType() !== 'http') throw problem;
    host
      .switchToHttp()
      .getResponse<Reply>()
      .status(problem.getStatus())
      .header('Content-Type', `${PROBLEM_MEDIA_TYPE}; charset=utf-8`)
      .send(JSON.stringify(problem.getResponse()));
    return undefined;
  }
}
