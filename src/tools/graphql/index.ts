export { scalarOf, type ScalarOptions } from './scalar.js';
