const MAX_ERROR_LENGTH = 300;

/** An error may quote what was sent. This keeps its first line, less links' paths, credentials, tokens and codes. */
export function withoutSecrets(error: string): string {
  return (error.trim().split('\n', 1)[0] ?? '')
    .slice(0, 4 * MAX_ERROR_LENGTH)
    .replace(/\b([a-z][\w+.-]*:\/\/)(?:\S*@)?([^\s/?#]*)\S*/gi, '$1$2')
    .replace(/\b(password|secret|token|key)(["']?\s*[=:]\s*)\S+/gi, '$1$2…')
    .replace(/[\w+/=*-]{20,}|\d{6,}/g, (word) => (/^[a-z]+$/i.test(word) ? word : '…'))
    .slice(0, MAX_ERROR_LENGTH);
}
