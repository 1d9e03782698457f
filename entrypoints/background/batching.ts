export function pause(time: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, time));
}

/** Hands over items at once. Those that come while `deliver` is at work go together afterwards. */
export function batched<Item>(deliver: (items: Item[]) => Promise<void>): (item: Item) => void {
  const pending: Item[] = [];
  let isDelivering = false;

  async function deliverAll(): Promise<void> {
    while (pending.length > 0) await deliver(pending.splice(0)).catch(console.error);
    isDelivering = false;
  }

  return (item) => {
    pending.push(item);
    // One write announces several changes in a row.
    if (!isDelivering) queueMicrotask(deliverAll);
    isDelivering = true;
  };
}

/** Hands over an item that can wait within `interval`, and any other at once, behind those that were waiting. */
export function deferring<Item>(
  interval: number,
  deliver: (item: Item) => void,
): (item: Item, canWait?: boolean) => void {
  const waiting: Item[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function deliverAll(): void {
    clearTimeout(timer);
    timer = undefined;
    for (const item of waiting.splice(0)) deliver(item);
  }

  return (item, canWait) => {
    waiting.push(item);
    if (canWait) timer ??= setTimeout(deliverAll, interval);
    else deliverAll();
  };
}
