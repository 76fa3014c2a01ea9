export { PhoneNumber } from './phone-number.js';
