// Word for Mac ignores a page's downloads. The pane leaves the file here, and the browser collects it.
import { randomBytes } from 'node:crypto';

interface HandedFile {
  name: string;
  bytes: Uint8Array;
}

export interface HandoverLimits {
  /** For all waiting files together. */
  maxBytes: number;
  lifetimeMs: number;
}

export interface Handover {
  /** How many more bytes may be left. */
  room(): number;
  /** Returns the token that collects the file. */
  leave(file: HandedFile): string;
  /** A file can be collected once. */
  collect(token: string): HandedFile | undefined;
}

export function createHandover({ maxBytes, lifetimeMs }: HandoverLimits): Handover {
  const waiting = new Map<string, HandedFile>();
  return {
    room: () => [...waiting.values()].reduce((room, file) => room - file.bytes.length, maxBytes),
    leave(file) {
      const token = randomBytes(32).toString('base64url');
      waiting.set(token, file);
      setTimeout(() => waiting.delete(token), lifetimeMs).unref();
      return token;
    },
    collect(token) {
      const file = waiting.get(token);
      waiting.delete(token);
      return file;
    },
  };
}
