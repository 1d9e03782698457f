import { checkRowCount } from '../error.ts';
import { type Line, linesOf } from '../lines.ts';
import { isSeverity, readVerdict } from '../meaning/verdict.ts';
import type { RawRow } from '../types.ts';
import { say } from '../words.ts';
import type { Format } from './format.ts';

/** As Mastodon says it, in the languages whose severities are known. */
const NO_REASON =
  `Reason not available, Keinen Grund angegeben, Raison non disponible, Razón no disponible, Razão não disponível,
  Motivo non disponibile, Reden niet beschikbaar, Powód niedostępny, No es disposa del motiu, Okänd orsak,
  Syy ei ole tiedossa, Причина не указана, 理由未記載, 사유를 밝히지 않음, 原因不可用, 無法存取的原因`.split(/,\s+/);

function plainSpaces(text: string): string {
  return text.replaceAll('\u00a0', ' ');
}

function isName(line = ''): boolean {
  return line.length < 300 && /^[\p{L}\p{N}*][\p{L}\p{N}*.-]*$/u.test(line) && /[.*]./.test(line);
}

function isSeverityLine(line = ''): boolean {
  const stance = readVerdict(line)?.stance;
  return !line.endsWith(':') && (isSeverity(stance) || stance === 'blocked');
}

/** Some browsers copy a name and its severity as one line. */
function splitSeverity(line: string): string[] {
  const [, name, severity] = /^(\S{1,253})\s+(\S+)$/.exec(line) ?? [];
  return name && severity && isName(name) && isSeverityLine(severity) ? [name, severity] : [line];
}

/** Under headings too a severity can follow a name, but there the last one has names after it. */
function isAboutPage(head: string[]): boolean {
  const isMarked = head.some((line) => line === 'Moderated servers' || NO_REASON.includes(line));
  const lines = isMarked ? head.flatMap(splitSeverity) : head;
  const first = lines.findIndex(isSeverityLine);
  const last = lines.findLastIndex(isSeverityLine);
  const isUnderHeading = isName(lines[last + 1]) && head.length < 1000;
  // A reason can be a name, so two together prove nothing below the first severity.
  const isRun = (line: string, at: number): boolean =>
    isName(line) && isName(lines[at + 1]) && (at < first || isName(lines[at + 2]));
  const isOtherList = isUnderHeading || lines.some(isRun) || lines.some((line) => /^(?:[-*] |#+ )/.test(line));
  return isName(lines[first - 1]) && (isMarked || !isOtherList);
}

/** "Moderated servers", copied from a Mastodon server's About page: a name, its severity and a reason, a line each. */
export const aboutPage: Format = {
  name: 'about-page',
  read({ text, head }) {
    if (!isAboutPage(head.map(plainSpaces))) return undefined;
    const lines: Line[] = [...linesOf(plainSpaces(text))].flatMap((line) =>
      splitSeverity(line.text).map((part) => ({ ...line, text: part })),
    );
    const beginsRow = (at: number): boolean => isName(lines[at]?.text) && isSeverityLine(lines[at + 1]?.text);
    const rows: RawRow[] = [];
    for (let at = 0; at < lines.length; at++) {
      const { number: line, text: target } = lines[at] as Line;
      if (!isName(target)) continue;
      if (!beginsRow(at)) {
        // The page names its own server above the list.
        if (rows.length > 0) rows.push({ line, target, fault: say('rowBadSeverity', { text: lines[at + 1]?.text }) });
        continue;
      }
      const severity = lines[++at]?.text;
      const reason = beginsRow(at + 1) ? undefined : lines[++at]?.text;
      checkRowCount(
        rows.push({ line, target, severity, publicComment: NO_REASON.includes(reason ?? '') ? '' : reason }),
      );
    }
    return { targets: 'domains', rows, problems: [] };
  },
};
