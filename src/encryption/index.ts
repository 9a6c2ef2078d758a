export { openCipher } from './hash-keys.js';
export * from './rotation.js';
