/** SQL about the session `s` of the user `u`. To have a second factor is not enough: this session must have shown it. */
export const PASSED_SECOND_FACTOR = `(s.auth_method = 'passkey' or (u.two_factor_enabled and s.passed_two_factor))`;
