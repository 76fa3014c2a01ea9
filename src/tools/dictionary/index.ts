export { dataDictionary, type DictionaryOptions } from './data-dictionary.js';
