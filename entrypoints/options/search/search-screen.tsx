import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { readAnswer } from '../../../lib/features/search/answer.ts';
import type { AppState } from '../../../lib/store/app-state.ts';
import { useStored } from '../../../lib/ui/stored.ts';
import { t } from '../../../lib/ui/strings.ts';
import { TextField } from '../parts/controls.tsx';
import { NeedsConnection, ScreenHeading } from '../parts/screen.tsx';
import { Results } from './results.tsx';
import { useLists } from './use-lists.ts';
import './search.css';

/** No name is longer, and a pasted page would be searched word by word. */
const MAX_LENGTH = 2048;

interface Props {
  app: AppState;
  /** Outlives the screen, so that Back finds the text again. The address would put it in the browser's history. */
  memory: { current: string };
}

/** One search over every kind and connection. It reads only the cache. */
export function SearchScreen({ app: { db, connections }, memory }: Props): VNode {
  const [typed, setTyped] = useState(memory.current);
  const text = typed.trim().slice(0, MAX_LENGTH);
  const lists = useLists(db, connections);
  const answer = useStored(
    async () => (text ? readAnswer(db, connections, text, Date.now()) : undefined),
    [text, connections],
  );

  function type(value: string): void {
    memory.current = value;
    setTyped(value);
  }

  return (
    <div class="stack narrow search">
      <ScreenHeading title={t('findTitle')} intro={t('findIntro')} />
      {connections.length > 0 ? (
        <>
          <TextField type="search" label={t('findLabel')} hint={t('findHint')} value={typed} onInput={type} />
          <Results db={db} answer={answer.value} isLoading={answer.status === 'loading'} lists={lists} />
        </>
      ) : (
        <NeedsConnection>
          <p>{t('listNoConnection')}</p>
        </NeedsConnection>
      )}
    </div>
  );
}
