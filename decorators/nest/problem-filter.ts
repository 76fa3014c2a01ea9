import { type ArgumentsHost, Catch, type ExceptionFilter } from '@nestjs/common';
import { throwError } from 'rxjs';
import { DomainProblem } from './problem.js';

export const PROBLEM_TYPE = 'application/problem+json';

/** What a response of Express and a reply of Fastify have in common. */
interface Reply {
  status(code: number): Reply;
  header(name: string, value: string): Reply;
  send(body: string): unknown;
}

/** Sends a `DomainProblem` as `application/problem+json`. A pipe can't set a header, and Nest would say JSON. */
@Catch(DomainProblem)
export class DomainProblemFilter implements ExceptionFilter<DomainProblem> {
  catch(problem: DomainProblem, host: ArgumentsHost): unknown {
    if (host.getType() === 'rpc') return throwError(() => problem.getResponse());
    if (host.getType() !== 'http') throw problem;
    host
      .switchToHttp()
      .getResponse<Reply>()
      .status(problem.getStatus())
      .header('Content-Type', `${PROBLEM_TYPE}; charset=utf-8`)
      .send(JSON.stringify(problem.getResponse()));
    return undefined;
  }
}
