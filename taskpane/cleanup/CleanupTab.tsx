import { Button, Link, Switch } from '@fluentui/react-components';
import { useEffect, useState, type ReactNode } from 'react';
import { hasReferences } from '../../src/pane/cleanup.ts';
import type { CleanSection } from '../../src/pane/settings.ts';
import type { Source } from '../source.ts';
import { ActionNotice } from '../ui/Notice.tsx';
import { Page, Row } from '../ui/layout.tsx';
import { useAction } from '../ui/use-action.ts';
import type { Backup } from '../word/cleanup/backup.ts';
import { Backups } from './Backups.tsx';
import { CleanButtons, type Way } from './CleanButtons.tsx';
import { HiddenContentForm } from './HiddenContentForm.tsx';
import { IncludePicker } from './IncludePicker.tsx';
import { PreviewSection } from './PreviewSection.tsx';
import { SettingsForm } from './SettingsForm.tsx';
import { Summary } from './Summary.tsx';
import { TidyForm } from './TidyForm.tsx';
import { TokenForm } from './TokenForm.tsx';
import { type Rules, rulesFrom } from './settings.ts';
import type { Cleaned } from './target.ts';
import { useInputs } from './use-inputs.ts';
import { usePreview } from './use-preview.ts';

interface Props {
  source: Source;
  /** The `clean` section of the recipe that the author imported last. */
  imported?: CleanSection;
  onRules: (rules: Rules) => void;
  /** Opens "Check this Word". */
  onCheck: () => void;
}

export function CleanupTab({ source, imported, onRules, onCheck }: Props): ReactNode {
  const { settings, setSettings, tokens, setTokens, files, setFiles, options } = useInputs(imported);
  const previewing = usePreview(source, options);
  const { target, preview, unticked, refresh } = previewing;
  const cleaning = useAction();
  const [busy, setBusy] = useState<{ way: Way; doing: string }>();
  const [summary, setSummary] = useState<Cleaned>();
  const [backups, setBackups] = useState<Backup[]>([]);
  useEffect(() => onRules(rulesFrom(settings)), [onRules, settings]);

  async function clean(way: Way): Promise<void> {
    setBusy({ way, doing: way === 'clean' ? 'Starting' : 'Making the copy' });
    try {
      const cleaned = await target![way]!({
        options,
        unticked,
        onStage: ({ doing }) => setBusy({ way, doing }),
      });
      if (cleaned.backup) setBackups([...backups, cleaned.backup]);
      setSummary(cleaned);
    } catch (error) {
      await refresh();
      throw error;
    } finally {
      setBusy(undefined);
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

  const strips = preview?.hidden.some(({ rule }) => settings.strip.includes(rule));
  const updates = settings.updateFields && preview && target && hasReferences(target.document);
  const hasWork = !!(preview?.report.changes.length || strips || updates) && !preview?.problem;
  const needsCopy =
    !target?.clean || strips || preview?.items.some(({ id, obstacle }) => obstacle && !unticked.has(id));
  const footer = (
    <>
      <ActionNotice action={cleaning} />
      <Switch
        label={target?.isTracking ? 'Track Changes is on in Word' : 'Track these changes'}
        checked={settings.track || !!target?.isTracking}
        disabled={target?.isTracking || cleaning.isBusy}
        onChange={(_, { checked }) => setSettings({ ...settings, track: checked })}
      />
      <CleanButtons
        ways={source.kind === 'word' ? ['clean', 'makeCopy'] : ['clean']}
        leading={target?.makeCopy && needsCopy ? 'makeCopy' : 'clean'}
        isReady={(way) => hasWork && !!target?.[way]}
        busy={busy}
        onChoose={(way) => cleaning.run(() => clean(way))}
      />
    </>
  );
  return (
    <Page footer={footer}>
      <PreviewSection previewing={previewing} canRefresh={source.kind === 'word'} />
      {(preview?.hasIncludes || preview?.tokens.some(({ kind }) => kind === 'picture') || files.size > 0) && (
        <IncludePicker files={files} missing={preview?.missing ?? []} onChange={setFiles} />
      )}
      {preview && (preview.tokens.length > 0 || tokens.file) && (
        <TokenForm fields={preview.tokens} input={tokens} onChange={setTokens} />
      )}
      {!!preview?.hidden.length && (
        <HiddenContentForm
          found={preview.hidden}
          chosen={settings.strip}
          inWord={source.kind === 'word'}
          onChange={(strip) => setSettings({ ...settings, strip })}
        />
      )}
      <TidyForm chosen={settings.tidy} onChange={(tidy) => setSettings({ ...settings, tidy })} />
      <SettingsForm settings={settings} onChange={setSettings} />
      <Backups backups={backups} />
      {source.kind === 'word' && (
        <Row>
          <Link as="button" onClick={onCheck}>
            Check this Word
          </Link>
        </Row>
      )}
    </Page>
  );
}
