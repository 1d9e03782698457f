import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { singleClick } from './hooks.ts';
import { keepPlaces } from './places.ts';

export interface RowButton {
  /** Names what it does and to what. Only a button with the same id can take its place. */
  id: string;
  label: string;
  style?: string;
  /** Another label that it has at times, for which it keeps room. */
  widest?: string;
  isBusy?: boolean;
  act(): void;
}

type Place = RowButton & { isVacant?: boolean };

const toGap = (button: Place): Place => ({ ...button, isVacant: true });

/** Buttons that come and go as work goes on. One that goes leaves a gap, and a new one is added at the end. */
export function ButtonRow({ buttons }: { buttons: RowButton[] }): VNode | null {
  const row = useRef<{ places: Place[]; wasPressed?: boolean }>({ places: [] });
  // After the user's own answer, the next step starts afresh.
  const isReplaced = !buttons.some(({ id }) => row.current.places.some((place) => place.id === id));
  if (row.current.wasPressed && isReplaced) row.current = { places: [] };
  const places = keepPlaces<Place>(row.current.places, buttons, ({ id }) => id, toGap);
  row.current.places = places;
  if (buttons.length === 0) return null;

  const press = (act: () => void): void => {
    row.current.wasPressed = true;
    act();
  };
  return (
    <div class="row">
      {places.map(({ id, label, style, widest, isBusy, isVacant, act }) =>
        isVacant ? (
          <span key={id} class="button vacant" data-widest={widest ?? label} />
        ) : (
          <button
            key={id}
            type="button"
            class={style}
            data-widest={widest}
            aria-disabled={isBusy}
            onClick={singleClick(() => press(act))}
          >
            {label}
          </button>
        ),
      )}
    </div>
  );
}
