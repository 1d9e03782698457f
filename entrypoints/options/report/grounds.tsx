import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { serverOf } from '../../../lib/api/servers.ts';
import type { Connection } from '../../../lib/blocks/connection.ts';
import { type Problem, problemOf } from '../../../lib/blocks/problem.ts';
import { CATEGORIES, type Category, MAX_COMMENT, type Rule, type SentReport } from '../../../lib/blocks/report.ts';
import { send } from '../../../lib/messages.ts';
import { formatProblem } from '../../../lib/ui/format.ts';
import { useComputed } from '../../../lib/ui/hooks.ts';
import { t } from '../../../lib/ui/strings.ts';
import { Checkbox, SelectField, TextField } from '../parts/controls.tsx';
import type { Fact } from '../parts/facts.tsx';
import type { Disclosure } from './disclosure.ts';

function readRules(connectionId: string): Promise<{ rules: Rule[]; problem?: Problem }> {
  return send('report.rules', { connectionId }).then(
    (rules) => ({ rules }),
    (error: unknown) => ({ rules: [], problem: problemOf(error) }),
  );
}

/** What every report says, whoever it is about, and the fields for that. */
interface Grounds {
  report: Pick<SentReport, 'category' | 'ruleIds' | 'rules' | 'comment' | 'forward'>;
  fields: Record<'category' | 'comment' | 'copy', VNode>;
  facts: Fact[];
  /** Whether it may be sent. From now on the fields say what is missing. */
  check(): boolean;
}

export function useGrounds(connection: Connection, { copy, recipients }: Disclosure): Grounds {
  const { rules = [], problem } = useComputed(() => readRules(connection.id), []) ?? {};
  const [category, setCategory] = useState<Category>('other');
  const [ticked, setTicked] = useState<string[]>([]);
  const [comment, setComment] = useState('');
  const [forward, setForward] = useState(false);
  const [wasTried, setWasTried] = useState(false);

  const broken = category === 'violation' ? rules.filter(({ id }) => ticked.includes(id)) : [];
  const texts = broken.map(({ text }) => text);
  const lacksRule = category === 'violation' && broken.length === 0;
  const lacksConsent = copy?.isRequired === true && !forward;
  const length = Array.from(comment).length;
  const isOffered = (one: Category): boolean =>
    one === 'violation' ? rules.length > 0 : one !== 'legal' || serverOf(connection).hasLegalReports === true;
  const missing = (isMissing: boolean, words: string): VNode | false =>
    wasTried &&
    isMissing && (
      <p class="error" role="alert">
        {words}
      </p>
    );

  const fields = {
    category: (
      <>
        <SelectField<Category>
          label={t('reportCategory')}
          hint={problem && t('reportRulesUnread', { problem: formatProblem(problem) })}
          value={category}
          options={CATEGORIES.filter((one) => isOffered(one)).map((one) => [one, t(`category_${one}`)])}
          onChange={setCategory}
        />
        {category === 'violation' && (
          <fieldset class="field">
            <legend>{t('reportRules')}</legend>
            {rules.map(({ id, text }) => (
              <Checkbox
                key={id}
                label={text}
                checked={ticked.includes(id)}
                onChange={(on) => setTicked(on ? [...ticked, id] : ticked.filter((one) => one !== id))}
              />
            ))}
            {missing(lacksRule, t('reportRulesNeeded'))}
          </fieldset>
        )}
      </>
    ),
    comment: (
      <TextField
        label={t('reportComment')}
        hint={t('reportCommentHint', { count: length, most: MAX_COMMENT })}
        error={length > MAX_COMMENT ? t('reportCommentLong', { most: MAX_COMMENT }) : undefined}
        rows={4}
        value={comment}
        onInput={setComment}
      />
    ),
    copy: (
      <>
        {copy && <Checkbox label={copy.label} hint={copy.hint} checked={forward} onChange={setForward} />}
        {missing(lacksConsent, t('reportForwardNeeded'))}
      </>
    ),
  };
  return {
    report: { category, ruleIds: broken.map(({ id }) => id), rules: texts, comment, forward },
    fields,
    facts: [
      ['reportTo', recipients(forward)],
      ['reportCategory', [t(`category_${category}`), ...texts].join(' · ')],
    ],
    check() {
      setWasTried(true);
      return !lacksRule && !lacksConsent;
    },
  };
}
