export { PasswordHash } from './password-hash.js';
export { Password } from './password.js';
