import { Button, Spinner, Switch } from '@fluentui/react-components';
import { useEffect, useState, type ReactNode } from 'react';
import type { CleanSection } from '../../src/core/recipe/schema.ts';
import { saveFile } from '../files/save.ts';
import type { Source } from '../source.ts';
import { Page } from '../ui/layout.tsx';
import { ActionNotice } from '../ui/Notice.tsx';
import { useAction } from '../ui/use-action.ts';
import type { Backup } from '../word/cleanup/backup.ts';
import { openAsNewDocument } from '../word/file.ts';
import { Backups } from './Backups.tsx';
import { cleanFile } from './clean-file.ts';
import { IncludePicker } from './IncludePicker.tsx';
import type { Preview } from './preview.ts';
import { PreviewSection } from './PreviewSection.tsx';
import { rulesFrom, type Rules } from './settings.ts';
import { SettingsForm } from './SettingsForm.tsx';
import type { Stage } from './stages.ts';
import { Summary, type SummaryProps } from './Summary.tsx';
import type { Target } from './target.ts';
import { TokenForm } from './TokenForm.tsx';
import { useInputs } from './use-inputs.ts';
import { usePreview } from './use-preview.ts';

const DOING: Record<Stage, string> = {
  includes: 'Bringing in files…',
  'marked-blocks': 'Removing marked blocks…',
  tokens: 'Filling tokens…',
  'blank-paragraphs': 'Removing blank paragraphs…',
};

interface Props {
  source: Source;
  /** The `clean` section of the recipe that the author imported last. */
  imported?: CleanSection;
  onRules: (rules: Rules) => void;
}

export function CleanupTab({ source, imported, onRules }: Props): ReactNode {
  const { settings, setSettings, tokens, setTokens, files, setFiles, options } = useInputs(imported);
  const previewing = usePreview(source, options);
  const { target, preview, isCurrent, refresh } = previewing;
  const cleaning = useAction();
  const [stage, setStage] = useState<Stage>();
  const [summary, setSummary] = useState<SummaryProps>();
  const [backups, setBackups] = useState<Backup[]>([]);
  useEffect(() => onRules(rulesFrom(settings)), [onRules, settings]);

  async function clean(chosen: Target, { choices }: Preview): Promise<void> {
    try {
      const { outcome, backup, file } = await chosen.clean(options, choices, setStage);
      if (backup) setBackups([...backups, backup]);
      const openCleanedCopy = async (): Promise<string> => {
        const track = options.track || chosen.isTracking;
        await openAsNewDocument((await cleanFile(backup!.bytes, { ...options, track }, choices)).bytes);
        return 'The copy is open in a new window.';
      };
      const saved = file && (await saveFile(file.name, file.bytes));
      setSummary({ outcome, saved, openCleanedCopy: backup?.isDocx ? openCleanedCopy : undefined });
    } catch (error) {
      await refresh();
      throw error;
    } finally {
      setStage(undefined);
    }
  }

  if (summary) {
    const done = (): void => void refresh().then(() => setSummary(undefined));
    return (
      <Page footer={<Button onClick={done}>Done</Button>}>
        <Summary {...summary} />
        <Backups backups={backups} />
      </Page>
    );
  }

  const isReady = target && preview && isCurrent && !preview.problem && preview.report.changes.length > 0;
  const footer = (
    <>
      <ActionNotice action={cleaning} />
      <Switch
        label={target?.isTracking ? 'Track Changes is on in Word' : 'Track these changes'}
        checked={settings.track || !!target?.isTracking}
        disabled={target?.isTracking || cleaning.isBusy}
        onChange={(_, { checked }) => setSettings({ ...settings, track: checked })}
      />
      <Button
        appearance="primary"
        disabledFocusable={!isReady || cleaning.isBusy}
        icon={cleaning.isBusy ? <Spinner size="extra-tiny" aria-hidden /> : undefined}
        onClick={() => isReady && cleaning.run(() => clean(target, preview))}
      >
        {cleaning.isBusy ? (stage ? DOING[stage] : 'Keeping a copy…') : 'Clean up'}
      </Button>
    </>
  );
  return (
    <Page footer={footer}>
      <PreviewSection previewing={previewing} canRefresh={source.kind === 'word'} />
      {(preview?.hasIncludes || files.size > 0) && (
        <IncludePicker files={files} missing={preview?.missing ?? []} onChange={setFiles} />
      )}
      {preview && (preview.tokens.length > 0 || tokens.file) && (
        <TokenForm fields={preview.tokens} input={tokens} onChange={setTokens} />
      )}
      <SettingsForm settings={settings} onChange={setSettings} />
      <Backups backups={backups} />
    </Page>
  );
}
