import { useEffect, useMemo, useState, type Dispatch, type SetStateAction } from 'react';
import type { CleanOptions } from '../../src/pane/cleanup.ts';
import type { CleanSection } from '../../src/pane/settings.ts';
import { type ChosenFiles, resolverFor } from './chosen-files.ts';
import { recallSettings, rememberSettings, rulesFrom, type Settings, settingsFrom } from './settings.ts';
import { type TokenInput, valuesFrom } from './token-input.ts';

/** All that the author has entered, and the engine's options that it adds up to. */
interface Inputs {
  settings: Settings;
  setSettings: (settings: Settings) => void;
  tokens: TokenInput;
  setTokens: Dispatch<SetStateAction<TokenInput>>;
  files: ChosenFiles;
  setFiles: (files: ChosenFiles) => void;
  options: CleanOptions;
}

export function useInputs(imported: CleanSection | undefined): Inputs {
  const [settings, setSettings] = useState(recallSettings);
  const [tokens, setTokens] = useState<TokenInput>({ typed: new Map() });
  const [files, setFiles] = useState<ChosenFiles>(new Map());

  useEffect(() => rememberSettings(settings), [settings]);
  useEffect(() => {
    if (!imported) return;
    setSettings(settingsFrom(imported));
    const { values } = imported;
    if (values) setTokens((last) => ({ ...last, file: { name: 'the recipe', values } }));
  }, [imported]);

  const resolveInclude = useMemo(() => resolverFor(files), [files]);
  const options = useMemo(
    () => ({ ...rulesFrom(settings), values: valuesFrom(tokens), resolveInclude }),
    [settings, tokens, resolveInclude],
  );
  return { settings, setSettings, tokens, setTokens, files, setFiles, options };
}
