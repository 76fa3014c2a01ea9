import type { GraphQLFormattedError } from 'graphql';

/** The recipe in docs/graphql.md. A test checks that the page has this same pattern. */
export const QUOTED_INPUT =
  /(?<=got invalid value) .*(?=; )|(?<=has invalid value) [{["].*|[,.?] found\b.*|(?<=^Syntax Error).*/gis;

export function formatError(error: GraphQLFormattedError): GraphQLFormattedError {
  return { ...error, message: error.message.replace(QUOTED_INPUT, '') };
}
