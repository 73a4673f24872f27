const MASK = '***';
const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };
/** A shorter start of a secret is more often chance than an echo. */
const SHORTEST_PIECE = 3;
/** No message shows more of a value than this, escapes included. */
const LONGEST_PIECE = 400;

/** Puts `***` in place of secrets in a text, also where XML, HTML, JSON or a URL has escaped them. */
export function maskSecrets(text: string, secrets: readonly string[]): string {
  return secrets.reduce((masked, secret) => {
    const pattern = new RegExp(Array.from(secret, spellings).join(''), 'giu');
    return maskCut(masked.replace(pattern, MASK), secret);
  }, text);
}

function spellings(character: string): string {
  const code = character.codePointAt(0)!;
  const plain = `\\u{${code.toString(16)}}`;
  if (/[a-z\d]/i.test(character)) return plain;
  const names = [`#0*${code}`, `#x0*${code.toString(16)}`, ENTITIES[character] ?? []].flat().join('|');
  const units = character.split('').map((unit) => `\\\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const json = JSON.stringify(character).slice(1, -1);
  return `(?:${[
    // An echo inside a fault is escaped once more than the request was.
    `(?:&|\\\\u0026)(?:amp;){0,3}(?:${names});`,
    units.join(''),
    ...(/^\\[a-z]$/.test(json) ? [`\\${json}`] : []),
    Array.from(new TextEncoder().encode(character), (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(
      '',
    ),
    `\\\\?${plain}`,
  ].join('|')})`;
}

/** Messages cut a long value short, perhaps in the middle of the secret. */
function maskCut(text: string, secret: string): string {
  if (!text.includes('…')) return text;
  const escaped = secret.replace(/[&<>]/g, (character) => `&${ENTITIES[character]};`);
  let masked = text;
  for (const form of [secret, escaped].flatMap((plain) => [plain, JSON.stringify(plain).slice(1, -1)])) {
    for (let length = Math.min(form.length - 1, LONGEST_PIECE); length >= SHORTEST_PIECE; length--)
      masked = masked.replaceAll(`${form.slice(0, length)}…`, `${MASK}…`);
  }
  return masked;
}
