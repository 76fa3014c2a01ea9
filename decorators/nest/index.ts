import '../class-validator/wire-copy.js';

export { createDomainDocument } from './openapi/document.js';
export { DomainPipe, type DomainPipeOptions } from './pipe.js';
export { DomainProblemFilter } from './problem-filter.js';
export { DomainProblem, fromClient, type ProblemDetails } from './problem.js';
export { DomainSerializer } from './serializer.js';
