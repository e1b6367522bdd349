import { teamsHighContrastTheme, webDarkTheme, webLightTheme, type Theme } from '@fluentui/react-components';
import { useEffect, useSyncExternalStore } from 'react';
import { wordBackground } from './word/host.ts';

const forcedColours = matchMedia('(forced-colors: active)');
const prefersDark = matchMedia('(prefers-color-scheme: dark)');

const highContrastTheme = { ...teamsHighContrastTheme, fontFamilyBase: webLightTheme.fontFamilyBase };

function isDark(colour: string): boolean {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return 0.299 * red + 0.587 * green + 0.114 * blue < 128;
}

function currentTheme(): Theme {
  const background = wordBackground();
  const dark = background && !forcedColours.matches ? isDark(background) : prefersDark.matches;
  if (!dark) return webLightTheme;
  return forcedColours.matches ? highContrastTheme : webDarkTheme;
}

function subscribe(onChange: () => void): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  forcedColours.addEventListener('change', onChange, options);
  prefersDark.addEventListener('change', onChange, options);
  // Word has no event for a change of theme, so look again when the author comes back.
  window.addEventListener('focus', onChange, options);
  return () => listening.abort();
}

/** Word's theme where Word tells it, else the system's. */
export function useTheme(): Theme {
  const theme = useSyncExternalStore(subscribe, currentTheme);
  // For what the browser draws itself, such as scroll bars.
  useEffect(() => {
    document.documentElement.style.colorScheme = theme === webLightTheme ? 'light' : 'dark';
  }, [theme]);
  return theme;
}
