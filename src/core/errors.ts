/** The exit status that an error stands for: 2 for bad usage or input, 3 for a refusal. */
export type ErrorStatus = 2 | 3;

/** The only error that cleancopy throws on purpose. `code` is stable; `message` is for people. */
export class CleancopyError extends Error {
  override readonly name = 'CleancopyError';
  readonly code: string;
  readonly status: ErrorStatus;

  constructor(code: string, message: string, status: ErrorStatus = 2) {
    super(message);
    this.code = code;
    this.status = status;
  }

  /** The command and both library entries each bundle this class, so identity alone would not do. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && 'name' in value && value.name === 'CleancopyError';
  }
}

/** The input or the options are wrong. The message names the cause and what to do about it. */
export function badInput(code: string, message: string): CleancopyError {
  return new CleancopyError(code, message, 2);
}

/** The input may be fine, but a safe result cannot be guaranteed. */
export function refusal(code: string, message: string): CleancopyError {
  return new CleancopyError(code, message, 3);
}
