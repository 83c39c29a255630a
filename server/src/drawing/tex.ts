import { legible } from './lettering';

/** Spellings that work in every font encoding, the default OT1 among them. */
// prettier-ignore
const SPELLINGS: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}', '{': '\\{', '}': '\\}', $: '\\$', '&': '\\&', '#': '\\#', '%': '\\%', _: '\\_',
  '^': '\\textasciicircum{}', '~': '\\textasciitilde{}', '<': '\\textless{}', '>': '\\textgreater{}', '|': '\\textbar{}',
  '"': '\\texttt{\\char34}', '`': '`{}', "'": "'{}", '-': '-{}', '\u00a0': '~',
  '–': '\\textendash{}', '—': '\\textemdash{}', '…': '\\dots{}', '→': '$\\to$', '·': '$\\cdot$', '×': '$\\times$',
  '‘': '`{}', '’': "'{}", '“': '``{}', '”': "''{}", '°': '$^\\circ$',
  ß: '\\ss{}', æ: '\\ae{}', Æ: '\\AE{}', œ: '\\oe{}', Œ: '\\OE{}', ø: '\\o{}', Ø: '\\O{}', ł: '\\l{}', Ł: '\\L{}', ı: '\\i{}',
};
// prettier-ignore
const ACCENTS: Readonly<Record<string, string>> = {
  '\u0300': '`', '\u0301': "'", '\u0302': '^', '\u0303': '~', '\u0304': '=', '\u0306': 'u', '\u0307': '.',
  '\u0308': '"', '\u030a': 'r', '\u030b': 'H', '\u030c': 'v', '\u0323': 'd', '\u0327': 'c',
};
const GREEK_LETTERS = 'αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ';
const GREEK_NAMES = (
  'alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi chi ' +
  'psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega'
).split(' ');

/** pdfLaTeX stops at a character that it has no font for, so there it shows the code point instead. */
export const CHARACTER_MACRO =
  '\\providecommand{\\tvgchar}[2]{\\ifdefined\\Umathcode#1\\else\\scalebox{0.45}[0.8]{[#2]}\\fi}';

/** Text that TeX prints as it is. */
export function escapeTex(text: string): string {
  return [...legible(text)].map(spell).join('');
}

function spell(letter: string): string {
  if (letter in SPELLINGS) return SPELLINGS[letter];
  if (letter <= '~') return letter;
  const [base, accent, more] = letter.normalize('NFD');
  if (/[a-z]/i.test(base) && accent in ACCENTS && !more) return `\\${ACCENTS[accent]}{${base}}`;
  if (GREEK_LETTERS.includes(letter)) return `$\\${GREEK_NAMES[GREEK_LETTERS.indexOf(letter)]}$`;
  return `\\tvgchar{${letter}}{${letter.codePointAt(0)?.toString(16).toUpperCase()}}`;
}
