import { HttpException } from '@nestjs/common';
import type { QName } from '../../converters/qname';
import { element } from '../../encode/builder/node-helpers';
import { describeElement } from '../../errors/describe';
import { formatIssue, type XmlIssue } from '../../errors/xml-issue';
import { isSenderFault } from '../../soap/build-fault';
import { SoapFault } from '../../soap/fault';
import { ENVELOPE_NAMESPACES, type SoapVersion } from '../../soap/versions';
import { isUpstreamFault } from '../../http/upstream';
import { XmlProblemException } from '../problem/exception';
import { detailOf } from '../problem/negotiating-filter';
import { writable } from '../problem/problem-xml';

const MAX_NAMED = 10;

/**
 * A fault repeats parts of its request. These many characters keep it below 200 KB, even if each takes six bytes as a
 * reference: of a reason, of an issue's path or message or a block's namespace, and of all issues in the detail.
 */
const MAX_REASON = 8000;
const MAX_TEXT = 1000;
const MAX_DETAIL = 16_000;

/** Clients and proxies act on these before they look at a body. */
const KEPT_STATUSES = new Set([401, 403, 413, 415, 429]);

/** A path up to the last element or attribute that is named like a secret. */
const TO_SECRET = /^.*(?:passw(?:or)?d|passphrase|pwd|secret)[^/]*/i;

/** The fault for an error, unless the error is none of the caller's business. */
export function faultFor(error: unknown, version: SoapVersion): SoapFault | undefined {
  if (error instanceof SoapFault) return isUpstreamFault(error) ? undefined : error;
  if (!(error instanceof HttpException) || error.getStatus() >= 500) return undefined;
  if (error instanceof XmlProblemException && error.issues.some(({ line }) => line > 0))
    return invalidRequest(error.issues.map(withoutSecret).map(clipped), version);
  return clientFault(detailOf(error));
}

export function clientFault(reason: string, detail?: unknown): SoapFault {
  return new SoapFault({ code: 'Client', reason: clip(reason, MAX_REASON), detail });
}

function clip(text: string, length: number): string {
  return writable(text.length > length ? `${text.slice(0, length)}…` : text);
}

/** https://www.w3.org/TR/soap12-part2/#tabresstatereccodes, and R1126 of the WS-I Basic Profile for SOAP 1.1. */
export function statusFor(error: unknown, fault: SoapFault, version: SoapVersion): number {
  if (error instanceof HttpException && KEPT_STATUSES.has(error.getStatus())) return error.getStatus();
  return version === '1.2' && isSenderFault(fault) ? 400 : 500;
}

/** https://www.w3.org/TR/soap12-part1/#mufault */
export function mustUnderstand(blocks: QName[], version: SoapVersion): SoapFault {
  const named = blocks.slice(0, MAX_NAMED);
  const names = named.map(({ local, uri }) => describeElement(local, uri)).join(', ');
  const fault = new SoapFault({
    code: 'MustUnderstand',
    reason: clip(`this service does not understand the header block ${names}`, MAX_REASON),
  });
  if (version === '1.2')
    fault.headers = named
      .filter(({ uri, local }) => uri.length + local.length <= MAX_TEXT)
      .map((name) =>
        element('env:NotUnderstood', { 'xmlns:env': ENVELOPE_NAMESPACES['1.2'], ...qnameAttributes(name) }),
      );
  return fault;
}

/** https://www.w3.org/TR/soap12-part1/#vmfault */
export function versionMismatch(): SoapFault {
  const fault = new SoapFault({
    code: 'VersionMismatch',
    reason: 'the root is not an <Envelope> in the namespace of SOAP 1.1 or 1.2',
  });
  const supported = (['1.2', '1.1'] as const).map((version) =>
    element(
      'env:SupportedEnvelope',
      qnameAttributes({ uri: ENVELOPE_NAMESPACES[version], local: 'Envelope' }),
    ),
  );
  fault.headers = [element('env:Upgrade', { 'xmlns:env': ENVELOPE_NAMESPACES['1.2'] }, supported)];
  return fault;
}

function qnameAttributes({ uri, local }: QName): Record<string, string> {
  return uri ? { 'xmlns:q': uri, qname: `q:${local}` } : { qname: local };
}

/** Most clients show only the reason, so it lists the issues too. */
function invalidRequest(issues: XmlIssue[], version: SoapVersion): SoapFault {
  const lines = issues.slice(0, MAX_NAMED).map((issue) => formatIssue(issue, 'body'));
  if (issues.length > MAX_NAMED) lines.push(`and ${issues.length - MAX_NAMED} more`);
  // Section 4.4 of SOAP 1.1 keeps the detail for the body.
  const detailed = issues.filter(({ path }) => version === '1.2' || !path.startsWith('/Envelope/Header/'));
  let room = MAX_DETAIL;
  const entries = detailed
    .filter(({ path, message }) => (room -= path.length + message.length) >= 0)
    .map(({ code, path, line, column, message }) =>
      element('issue', { code, path, line: String(line), column: String(column) }, message),
    );
  const detail = entries.length > 0 ? element('issues', { xmlns: 'urn:saxbind:issues' }, entries) : undefined;
  return clientFault(lines.join('\n'), detail);
}

function clipped(issue: XmlIssue): XmlIssue {
  return { ...issue, path: clip(issue.path, MAX_TEXT), message: clip(issue.message, MAX_TEXT) };
}

/** Callers log faults, and a message may quote a value, or the part of it that was taken for markup. */
function withoutSecret(issue: XmlIssue): XmlIssue {
  const path = TO_SECRET.exec(issue.path)?.[0];
  if (!path || issue.code === 'missing') return issue;
  // Below a class's element, only a syntax error can have made names out of a value.
  const isSyntax = issue.code === 'syntax';
  if (!isSyntax && !TO_SECRET.test(issue.path.slice(issue.path.lastIndexOf('/')))) return issue;
  const message = isSyntax
    ? 'the content is not well-formed XML'
    : `the value is not valid${issue.rule ? ` (${issue.rule})` : ''}`;
  return { ...issue, message, path: isSyntax ? path : issue.path };
}
