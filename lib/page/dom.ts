/**
 * A page can shadow any member of a document or a form with an element of that name (`<img name="querySelector">`),
 * so members are read from the prototype. Nothing here needs a DOM global.
 */
export function member<Owner extends object, Name extends keyof Owner>(node: Owner, name: Name): Owner[Name] {
  const prototype: object = Object.getPrototypeOf(node);
  return name in prototype ? Reflect.get(prototype, name, node) : node[name];
}

export function all(root: ParentNode, selector: string): Element[] {
  return Array.from(member(root, 'querySelectorAll').call(root, selector));
}

export function first(root: ParentNode, selector: string): Element | null {
  return member(root, 'querySelector').call(root, selector);
}

export function closest(element: Element, selector: string | undefined): Element | null {
  return selector ? member(element, 'closest').call(element, selector) : null;
}

export function matches(element: Element, selector: string | undefined): boolean {
  return selector ? member(element, 'matches').call(element, selector) : false;
}

export function contains(outer: Node, inner: Node): boolean {
  return member(outer, 'contains').call(outer, inner);
}

export function parent(node: Node): Element | null {
  return member(node, 'parentElement');
}

export function children(element: Element): Element[] {
  return Array.from(member(element, 'children'));
}

export function attribute(element: Element | null | undefined, name: string): string {
  return (element && member(element, 'getAttribute').call(element, name)?.trim()) ?? '';
}

export function text(element: Element | null | undefined): string {
  return (element && member(element, 'textContent')?.trim()) ?? '';
}

/** False only where it is known that the element is not drawn. Without layout, its attributes alone tell. */
export function isDrawn(element: Element, options?: CheckVisibilityOptions): boolean {
  const check: Element['checkVisibility'] | undefined = member(element, 'checkVisibility');
  if (!check) return !closest(element, '[hidden], [style*="display: none"], [style*="display:none"]');
  // With `display: contents`, only the children have boxes.
  return [element, ...children(element)].some((one) => check.call(one, { checkVisibilityCSS: true, ...options }));
}

export function hasRel(element: Element, token: string): boolean {
  return attribute(element, 'rel').toLowerCase().split(/\s+/).includes(token);
}
