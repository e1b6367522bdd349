import { Button, makeStyles } from '@fluentui/react-components';
import { ArrowDownloadRegular, OpenRegular } from '@fluentui/react-icons';
import { useState, type ReactNode } from 'react';
import { badInput, type CallOptions } from '../../src/pane/core.ts';
import { opensCopies } from '../files/copy.tsx';
import type { Source } from '../source.ts';
import { Notice } from '../ui/Notice.tsx';
import { Hint, Page, Row, Section, WIDE } from '../ui/layout.tsx';
import { DeliveryBar } from './DeliveryBar.tsx';
import { Desk } from './Desk.tsx';
import { MatchSection } from './MatchSection.tsx';
import { OptionsForm } from './OptionsForm.tsx';
import { Outcome } from './Outcome.tsx';
import { PageSection } from './PageSection.tsx';
import { PasswordForm } from './PasswordForm.tsx';
import { SelectorSection } from './SelectorSection.tsx';
import { type Delivered, exportPdf, makeCopy, saveMarked } from './deliver.ts';
import { useEngine } from './engine.ts';
import { obstacleToCopy, obstacleToPdf } from './readiness.ts';
import { hasTextToFind, type SettingsProps } from './settings.ts';
import type { Spot } from './spot.ts';
import { type Pdf, usePdf } from './use-pdf.ts';
import { useSearch } from './use-search.ts';
import { useSuggestions } from './use-suggestions.ts';
import { useTask } from './use-task.ts';
import { codeOf } from './wording.ts';

const useStyles = makeStyles({
  buttons: {
    display: 'flex',
    flexWrap: 'wrap',
    gap: '8px',
    '& > *': { flexGrow: 1, paddingInline: '4px', fontSize: '13px' },
    [WIDE]: { width: '400px' },
  },
  empty: { display: 'none', [WIDE]: { display: 'block' } },
});

/** For the document in Word, and for a PDF in an ordinary browser. */
export function PdfRedaction(props: SettingsProps & { source: Source; active: boolean }): ReactNode {
  const { source, active, ...form } = props;
  const { settings } = form;
  const styles = useStyles();
  const loading = usePdf(source, active);
  const search = useSearch(loading.value, settings);
  const suggesting = useSuggestions(loading.value?.file, settings);
  const order = { engine: useEngine(), source, settings };
  const delivery = useTask<Delivered>();
  const [hasDraft, setHasDraft] = useState(false);
  const [unticked, setUnticked] = useState<ReadonlySet<string>>(new Set());
  const [spot, setSpot] = useState<Spot>({ page: 1 });

  const pdf = loading.value;
  const matches = search.found?.matches;
  const ticked = matches?.filter(({ id }) => !unticked.has(id)) ?? [];
  const kept = matches?.filter(({ id }) => unticked.has(id)) ?? [];

  async function saveIfCurrent(
    save: typeof exportPdf,
    { file, isOutdated }: Pdf,
    call: CallOptions,
  ): Promise<Delivered> {
    if (!(await isOutdated?.(call))) return save(order, file, { ticked, kept }, call);
    loading.reload();
    throw badInput(
      'document-changed',
      'The document has changed, so its PDF is made afresh. Check the matches, then export again.',
    );
  }

  if (codeOf(loading.error)?.includes('password'))
    return <PasswordForm wasWrong={codeOf(loading.error) === 'wrong-password'} onSubmit={loading.unlock} />;
  if (delivery.value)
    return <Outcome delivered={delivery.value} settings={settings} onBack={delivery.reset} />;

  const obstacle = obstacleToPdf(settings, hasDraft, matches && ticked.length);
  const footer = (
    <DeliveryBar delivery={delivery} settings={settings} hint={obstacle}>
      {pdf?.mayShowMarkup && (
        <Notice intent="warning">
          Word may print tracked changes and comments, with deleted text and names. Accept or remove them
          first, or check every page.
        </Notice>
      )}
      <div className={styles.buttons}>
        <Button
          appearance="primary"
          disabledFocusable={!pdf || Boolean(obstacle)}
          onClick={() => pdf && delivery.start((call) => saveIfCurrent(exportPdf, pdf, call))}
        >
          Export redacted PDF
        </Button>
        <Button
          disabledFocusable={!pdf || Boolean(obstacle)}
          onClick={() => pdf && delivery.start((call) => saveIfCurrent(saveMarked, pdf, call))}
        >
          Save marked PDF
        </Button>
      </div>
    </DeliveryBar>
  );
  const ticks = { unticked, onUnticked: setUnticked };
  return (
    <Page footer={footer}>
      <Desk
        isBusy={delivery.isBusy}
        what={<SelectorSection {...form} {...{ source, matches, suggesting }} onDraft={setHasDraft} />}
        matches={
          pdf && hasTextToFind(settings) ? (
            <MatchSection {...ticks} {...form} search={search} onShow={setSpot} />
          ) : (
            <div className={styles.empty}>
              <Hint>The matches will be listed here.</Hint>
            </div>
          )
        }
        page={
          <PageSection
            {...form}
            {...ticks}
            inWord={source.kind === 'word'}
            loading={loading}
            matches={matches ?? []}
            spot={spot}
            onSpot={setSpot}
          />
        }
        more={
          <>
            <OptionsForm {...form} kind={source.kind} />
            {source.kind === 'word' && (
              <Section title="Or redact in Word">
                <Hint>
                  A redacted copy is better when the length of a name could give it away, or when you will
                  send the Word file itself: every match, ticked or not, becomes a bar of one width.
                </Hint>
                <Row>
                  <Button
                    icon={opensCopies() ? <OpenRegular /> : <ArrowDownloadRegular />}
                    disabledFocusable={Boolean(obstacleToCopy(settings, hasDraft))}
                    onClick={() => delivery.start((call) => makeCopy(order, call))}
                  >
                    {opensCopies() ? 'Open' : 'Save'} redacted copy
                  </Button>
                </Row>
              </Section>
            )}
          </>
        }
      />
    </Page>
  );
}
