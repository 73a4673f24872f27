import { isBytes } from '../../input/bytes';
import { resolveLimits } from '../../input/limits';
import { Reader } from '../../sax/core/reader';
import type { Sink } from '../../sax/core/sink';
import { localOf } from '../../xml/names';
import { type SoapAttachment, XOP_NAMESPACE } from './attachment';
import { toBase64 } from '../base64';

const XMIME = /^https?:\/\/www\.w3\.org\/200(5\/05|4\/11)\/xmlmime$/;

/**
 * Puts an `xop:Include` into each element whose whole content is the base64 of bytes that `values` holds. It works on
 * the finished text, because a signature is made over the base64. https://www.w3.org/TR/xop10/#creating_xop_packages
 */
export function extractBinaries(
  envelope: string,
  values: unknown,
  idOf: (index: number) => string,
): { envelope: string; parts: SoapAttachment[] } {
  const binaries = binariesIn(values);
  const document = envelope.replace(/^\uFEFF/, '');
  const parts: SoapAttachment[] = [];
  let written = '';
  let from = 0;
  let leaf: { start: number; contentType: string | undefined } | undefined;
  const sink: Sink = {
    startElement(_, attributes, { scope, end }) {
      const type = attributes.find(
        ([name]) => localOf(name) === 'contentType' && XMIME.test(scope.attributeUri(name)),
      );
      leaf = { start: end, contentType: type?.[1] };
    },
    endElement(_, at) {
      const data = leaf && binaries.get(document.slice(leaf.start, at.start));
      if (leaf && data) {
        const id = idOf(parts.length + 1);
        parts.push({ id, contentType: leaf.contentType || 'application/octet-stream', data });
        written += `${document.slice(from, leaf.start)}<xop:Include xmlns:xop="${XOP_NAMESPACE}" href="cid:${id}"/>`;
        from = at.start;
      }
      leaf = undefined;
    },
    text() {},
  };
  // The text is our own, so no limit applies.
  const limits = Object.fromEntries(Object.keys(resolveLimits(undefined)).map((name) => [name, Infinity]));
  if (binaries.size > 0)
    new Reader(sink, { read: { limits }, namespaces: true, streamed: false }).write(document, true);
  return { envelope: written + document.slice(from), parts };
}

/** The bytes anywhere in a value, by their base64. */
function binariesIn(values: unknown): Map<string, Uint8Array> {
  const binaries = new Map<string, Uint8Array>();
  // A set's loop also visits what is added during it.
  const found = new Set([values]);
  for (const value of found) {
    if (isBytes(value)) {
      if (value.length > 0) binaries.set(toBase64(value), value);
    } else if (typeof value === 'object' && value !== null) {
      const inner = value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
      for (const item of inner) if (typeof item === 'object') found.add(item);
    }
  }
  return binaries;
}
