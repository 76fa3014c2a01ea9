export type { EnumDomain } from './enum/enum-types.js';
export { Enum } from './enum/enum.js';
export { YesNo } from './enum/yes-no.js';
export { CardNumber } from './identifiers/card-number.js';
export { Email } from './identifiers/email.js';
export { Uuid } from './identifiers/uuid.js';
export { Text } from './text.js';
