// The polyfill is no longer developed, so this is the only module that names it.
export type { Menus, Runtime, Tabs } from 'webextension-polyfill';
export { default as browser } from 'webextension-polyfill';
