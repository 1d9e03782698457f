/** The little that is used of React's tree and of the app's store. A page can put anything in their place. */
interface Fiber {
  child?: Fiber;
  stateNode?: { current?: Fiber };
  memoizedProps?: { store?: { getState(): Record<string, { getIn(path: unknown[]): unknown }> } };
}

/**
 * The handles behind Mastodon's placeholders, which keep a post's id and drop its author's link. Only the app's own
 * store knows them, so this is run among the page's scripts, and can use nothing from outside itself.
 */
export function readPlaceholders(): unknown[] {
  const root = document.querySelector('#mastodon');
  const container: Fiber | undefined = Object.entries(root ?? {}).find(([key]) =>
    key.startsWith('__reactContainer'),
  )?.[1];
  let fiber = container?.stateNode?.current;
  while (fiber && !fiber.memoizedProps?.store) fiber = fiber.child;
  const { statuses, accounts, meta } = fiber?.memoizedProps?.store?.getState() ?? {};
  return [...document.querySelectorAll('article[data-id]:not(:has(a))')].map((placeholder) => {
    const id = placeholder.getAttribute('data-id');
    const shown = statuses?.getIn([id, 'reblog']) ?? id;
    const acct = accounts?.getIn([statuses?.getIn([shown, 'account']), 'acct']);
    return typeof acct === 'string' && !acct.includes('@') ? `${acct}@${meta?.getIn(['domain'])}` : acct;
  });
}
