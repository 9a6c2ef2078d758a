import { PlangateError } from '../common/index.js';

export function emailRequired(): PlangateError {
  return new PlangateError('EmailRequired', 'The identity provider must send an e-mail address.');
}
