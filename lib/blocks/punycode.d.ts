// The package's types leave out its ES module, from which a build can take the decoder alone.
declare module 'punycode/punycode.es6.js' {
  export { toUnicode } from 'punycode/punycode.js';
}
