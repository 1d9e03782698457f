import { h, render } from 'preact';

render(h('p', null, 'One line'), document.body);
