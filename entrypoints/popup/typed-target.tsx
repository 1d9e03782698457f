import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { choicesFor } from '../../lib/features/popup/choices.ts';
import type { Source } from '../../lib/features/popup/target-state.ts';
import { detectTyped } from '../../lib/page/typed.ts';
import type { AppState } from '../../lib/store/app-state.ts';
import { submitting } from '../../lib/ui/hooks.ts';
import { t } from '../../lib/ui/strings.ts';
import { TargetCard } from './target-card.tsx';

export function TypedTarget({ app, source, leads }: { app: AppState; source: Source; leads: boolean }): VNode {
  const [text, setText] = useState('');
  const cards = useRef<HTMLDivElement>(null);
  const detection = detectTyped(text);
  const { author, domain } = detection ? choicesFor(app, detection) : {};

  /** Enter goes to the button, whose label names exactly what a second Enter would block. */
  const focusFirstButton = submitting(() => cards.current?.querySelector('button')?.focus());

  return (
    <div class="typed stack" ref={cards}>
      <form class="field" onSubmit={focusFirstButton}>
        <label for="typed" class="unseen">
          {t('popupTyped')}
        </label>
        <input
          id="typed"
          type="text"
          value={text}
          placeholder={t('popupTypedPlaceholder')}
          autocomplete="off"
          spellcheck={false}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        {text.trim() && !detection && (
          <p class="hint" role="status">
            {t('popupTypedUnknown')}
          </p>
        )}
      </form>
      {[author ?? [], domain ?? []].flat().map((choice, index) => (
        <TargetCard
          key={choice.request.target}
          app={app}
          choice={choice}
          source={source}
          leads={leads && index === 0}
          looksAhead={false}
        />
      ))}
    </div>
  );
}
