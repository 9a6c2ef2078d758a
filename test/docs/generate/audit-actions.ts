import { AUDIT_ACTIONS } from '../../../src/audit/actions.js';
import { bullets, code, codes } from './markdown.js';

export const auditActions = () =>
  bullets(Object.entries(AUDIT_ACTIONS).map(([kind, names]) => `${code(kind)}: ${codes(names)}`));
