import { Html } from '../http/html.ts';

export const STYLES = new Html(`
:root { color-scheme: light dark; --canvas: #f6f5f1; --surface: #fff; --sunken: #edebe5; --line: #dcd9d0;
  --text: #1d2321; --muted: #565e5a; --accent: #17604f; --on-accent: #fff; }
@media (prefers-color-scheme: dark) { :root { --canvas: #141817; --surface: #1d2321; --sunken: #272e2c;
  --line: #343d3a; --text: #e9edeb; --muted: #a7b1ad; --accent: #6fd0b4; --on-accent: #0b241d; } }
* { box-sizing: border-box; }
body { margin: 0; background: var(--canvas); color: var(--text); font: 16px/1.5 system-ui, sans-serif; }
main { max-width: 54rem; margin: 0 auto; padding: 2rem 1rem; overflow-wrap: anywhere; }
main.narrow { max-width: 40rem; }
h1 { margin: 0 0 .5rem; font-size: 1.75rem; line-height: 1.2; }
h2 { margin: 2rem 0 .75rem; font-size: 1.2rem; }
p { margin: .5rem 0; }
a { color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
code, kbd { padding: .1em .35em; border-radius: 4px; background: var(--sunken); font: .9em ui-monospace, monospace; }
.copy { user-select: all; }
.muted { color: var(--muted); }
.card { padding: 1rem 1.25rem; border: 1px solid var(--line); border-radius: 10px; background: var(--surface); }
.steps { margin: 0; padding-left: 2.5rem; }
.steps li { margin: .6rem 0; padding-left: .25rem; }
.steps li::marker { color: var(--accent); font-weight: 700; }
.tour { display: grid; grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); gap: .75rem; margin: 0;
  padding: 0; list-style: none; }
.tour a { font-weight: 600; }
.tour p { margin: .25rem 0 0; font-size: .9rem; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: .4rem .75rem .4rem 0; text-align: left; vertical-align: top; }
th, td:first-child { white-space: nowrap; }
tbody tr { border-top: 1px solid var(--line); }
@media (max-width: 30rem) { #blocks thead { display: none; } #blocks td { display: block; }
  #blocks tr:first-child { border: 0; } #blocks td:first-child { padding-bottom: 0; font-weight: 600; } }
fieldset { margin: 1rem 0; padding: 0; border: 0; }
legend { padding: 0; font-weight: 600; }
label { display: block; padding: .3rem 0; }
input { accent-color: var(--accent); }
button { padding: .55rem 1.25rem; border: 1px solid var(--muted); border-radius: 8px; background: none; color: inherit;
  font: inherit; cursor: pointer; }
button.primary { border-color: var(--accent); background: var(--accent); color: var(--on-accent); font-weight: 600; }
.published ul { margin: .75rem 0 .25rem; padding: 0; list-style: none; }
.published li { display: grid; grid-template-columns: 14rem 1fr auto; align-items: center; gap: 0 .75rem;
  padding: .4rem 0; border-top: 1px solid var(--line); }
.published li > bdi { font-weight: 600; }
.published li button { padding: .25rem .75rem; }
@media (max-width: 40rem) { .published li { grid-template-columns: 1fr auto; }
  .published li .muted { font-size: .9rem; } .published li button { grid-area: 1 / 2 / 3; } }

.site-bar { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 1rem; padding: .75rem 1rem;
  border-bottom: 1px solid var(--line); background: var(--surface); }
.column { border: 1px solid var(--line); border-radius: 10px; background: var(--surface); }
.column h1, .column h2 { margin: 0; font-size: 1.2rem; }
.column-header, .account__header { padding: 1rem; }
.status__wrapper, .detailed-status { border-top: 1px solid var(--line); }
.status, .detailed-status { padding: 1.25rem 1rem 1rem; }
.detailed-status { border-left: 3px solid var(--accent); }
.detailed-status .status__content { font-size: 1.2rem; }
.status__info { display: flex; justify-content: space-between; gap: 1rem; }
.status__display-name, .detailed-status__display-name, .account__header__tabs { display: flex; align-items: center;
  gap: .75rem; color: inherit; text-decoration: none; }
.status__prepend { padding: 1rem 1rem 0; }
.status__prepend .status__display-name { display: inline; font-weight: 600; }
.display-name__account, .account__header small { display: block; color: var(--muted); font-size: .9rem; font-weight: 400; }
.status__prepend, .status__relative-time, .detailed-status__datetime, .status__action-bar a { color: var(--muted);
  font-size: .875rem; text-decoration: none; white-space: nowrap; }
.status__action-bar { display: flex; align-items: center; gap: 1rem; }
.filter-warning > summary { padding: 1rem; border-top: 1px solid var(--line); color: var(--muted); cursor: pointer; }
.filter-warning > .status__wrapper { border: 0; }
.content-warning { margin: .75rem 0; }
.content-warning > summary { padding: .5rem .75rem; border-radius: 8px; background: var(--sunken); cursor: pointer; }
.media-gallery { display: grid; gap: .25rem; margin: .5rem 0; }
.media-gallery img { display: block; width: 100%; border-radius: 8px; }
.notification-ungrouped, .notification-group, .empty-column-indicator, .item-list ~ .column-header {
  border-top: 1px solid var(--line); }
.notification-group, .empty-column-indicator { margin: 0; padding: 1rem; }
.notification-ungrouped__header { padding: 1rem 1rem 0; color: var(--muted); font-size: .875rem; }
.notification-ungrouped--direct .notification-ungrouped__header { color: var(--accent); font-weight: 600; }
.notification-ungrouped > .status__wrapper { border: 0; }
.notification-ungrouped .status { padding-block: .5rem .75rem; }
.notification-ungrouped .account__avatar { width: 36px; height: 36px; }
.invisible { font-size: 0; }
.ellipsis::after { content: '…'; }
.status__quote { margin: .75rem 0; border: 1px solid var(--line); border-radius: 8px; }
.status__quote .status__wrapper { border: 0; }
.account__avatar { display: grid; place-items: center; width: 44px; height: 44px; border-radius: 8px;
  background: hsl(var(--hue) 45% 32%); color: #fff; font-weight: 700; }
.account__avatar::before { content: attr(data-initial); }
.account__header .account__avatar { width: 72px; height: 72px; font-size: 2rem; }
.h-entry { font: 1.15rem/1.7 Georgia, serif; }
.h-entry p { margin: 1rem 0; }
`);
