import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Reply } from '../../src/bridge/contract';
import type { AppView } from '../../src/bridge/views';
import { SkippedList } from '../accounts/labels';
import { call } from '../bridge';
import { Checkbox, optionsFrom, SelectField } from '../controls/fields';
import { Focused } from '../controls/Focused';
import { Form } from '../controls/Form';
import { Notice } from '../controls/Notice';
import { NewPasswordForm } from '../credentials/NewPasswordForm';
import { region } from '../region';
import { t } from '../text';

const PAPER_SIZES = { A4: 'ui.exporting.paperSizes.A4', Letter: 'ui.exporting.paperSizes.Letter' } as const;

interface Props {
  app: AppView | 'paper';
  ids: string[];
  /** Writes in the order of `ids`, not of the vault. */
  keepOrder?: boolean;
  onSaved?: () => void;
  /** Shown once the file is written. */
  afterwards: VNode;
}

/** Writes accounts for an app or for paper, and reports on it. Works only behind a PasswordGate. */
export function ExportForm({ app, ids, keepOrder, onSaved, afterwards }: Props): VNode {
  const [paperSize, setPaperSize] = useState(region.paperSize);
  const [understood, setUnderstood] = useState(false);
  const [result, setResult] = useState<Reply<'exportAccounts'>>(null);
  const format = app === 'paper' ? app : app.name;
  const encrypted = app !== 'paper' && app.route === 'encrypted-file';
  const write = async (password?: string): Promise<void> => {
    const saved = await call('exportAccounts', { format, ids, keepOrder, password, paperSize });
    setResult(saved);
    if (saved) onSaved?.();
  };

  if (result) {
    return (
      <>
        <Notice tone="good">
          {t('ui.exporting.exported', { count: result.exported, name: result.name })}
        </Notice>
        <SkippedList title={t('ui.exporting.leftOut')} skipped={result.skipped} />
        <Notice tone="warning">
          {!encrypted && t('ui.exporting.savedUnencrypted', { name: result.name })}
        </Notice>
        {afterwards}
      </>
    );
  }
  if (encrypted) {
    return (
      <>
        <p>{format === '2fas' ? t('ui.exporting.twoFasPassword') : t('ui.exporting.filePassword')}</p>
        <NewPasswordForm
          label={t('ui.exporting.passwordForFile')}
          submit={t('ui.exporting.saveFile')}
          onSubmit={write}
        />
      </>
    );
  }
  return (
    <Form submit={t('ui.exporting.saveFile')} ready={understood} onSubmit={() => write()}>
      {format === 'paper' && (
        <SelectField
          label={t('ui.exporting.paperSize')}
          options={optionsFrom(PAPER_SIZES)}
          value={paperSize}
          onChange={setPaperSize}
        />
      )}
      <Notice tone="warning">{t('ui.exporting.plainWarning')}</Notice>
      <Focused>
        <Checkbox checked={understood} onChange={setUnderstood}>
          {t('ui.exporting.understood')}
        </Checkbox>
      </Focused>
    </Form>
  );
}
