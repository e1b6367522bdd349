// The only importer of @microsoft/office-js-helpers, which is archived: replacing it means changing this file.
import { PlatformType, Storage, Utilities } from '@microsoft/office-js-helpers';

const CONTAINER = 'cleancopy';

const PLATFORMS = {
  [PlatformType.PC]: 'windows',
  [PlatformType.MAC]: 'mac',
  [PlatformType.IOS]: 'ipad',
  [PlatformType.OFFICE_ONLINE]: 'web',
} as const;

/** Undefined in an ordinary browser. */
export function wordPlatform(): (typeof PLATFORMS)[string] | undefined {
  return PLATFORMS[Utilities.platform];
}

export function readStored(key: string): unknown {
  try {
    return new Storage<unknown>(CONTAINER).get(key);
  } catch {
    // Browsers may deny storage to a framed page, and Word on the web frames the pane.
    return undefined;
  }
}

export function store(key: string, value: unknown): void {
  try {
    new Storage<unknown>(CONTAINER).set(key, value);
  } catch {
    // Without storage the preference lasts until the pane closes.
  }
}
