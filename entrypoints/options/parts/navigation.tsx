import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import logo from '../../../lib/ui/logo.svg';
import { plural, t } from '../../../lib/ui/strings.ts';

export interface Destination {
  route: string;
  title: string;
  group: 'navYours' | 'navModeration' | 'navMore';
  /** Shown beside its link. */
  suggestions?: number;
}

interface Props {
  destinations: Destination[];
  current: Destination;
  /** Moves the focus to the screen. */
  onEnter(): void;
}

function SuggestionChip({ count }: { count: number }): VNode | null {
  return count > 0 ? (
    <span class="chip warn" aria-hidden="true">
      {count.toLocaleString()}
    </span>
  ) : null;
}

const describeSuggestions = (count: number): string | undefined =>
  count > 0 ? plural('suggestions', count) : undefined;

/** A sidebar. In a narrow window the styles make it one bar, whose Menu button shows the links. */
export function Navigation({ destinations, current, onEnter }: Props): VNode {
  const [isOpen, setIsOpen] = useState(false);
  const menuButton = useRef<HTMLButtonElement>(null);
  const allSuggestions = destinations.reduce((sum, { suggestions = 0 }) => sum + suggestions, 0);

  function closeOnEscape({ key }: KeyboardEvent): void {
    if (key !== 'Escape' || !isOpen) return;
    setIsOpen(false);
    menuButton.current?.focus();
  }

  function leave(): void {
    if (isOpen) onEnter();
    setIsOpen(false);
  }

  return (
    <header>
      <button type="button" class="skip" onClick={onEnter}>
        {t('skipToContent')}
      </button>
      <nav aria-label={t('navLabel')} onKeyDown={closeOnEscape}>
        <div class="brand">
          <img src={logo} alt="" width="28" height="28" />
          <span class="when-wide">{t('extensionName')}</span>
          <span class="when-narrow">{current.title}</span>
          <button
            type="button"
            class="when-narrow"
            ref={menuButton}
            aria-expanded={isOpen}
            aria-controls="destinations"
            aria-description={describeSuggestions(allSuggestions)}
            onClick={() => setIsOpen(!isOpen)}
          >
            {t('navMenu')}
            <SuggestionChip count={allSuggestions} />
          </button>
        </div>
        <div id="destinations" class={isOpen ? undefined : 'when-wide'}>
          {Array.from(
            Map.groupBy(destinations, ({ group }) => group),
            ([group, members]) => (
              <div key={group}>
                <p id={group}>{t(group)}</p>
                <ul class="plain-list" aria-labelledby={group}>
                  {members.map(({ route, title, suggestions = 0 }) => (
                    <li key={route}>
                      <a
                        href={`#/${route}`}
                        aria-current={route === current.route ? 'page' : undefined}
                        aria-description={describeSuggestions(suggestions)}
                        onClick={leave}
                      >
                        {title}
                        <SuggestionChip count={suggestions} />
                      </a>
                    </li>
                  ))}
                </ul>
              </div>
            ),
          )}
        </div>
      </nav>
    </header>
  );
}
