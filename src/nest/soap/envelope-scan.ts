import { oneOf } from '../../converters/enumeration';
import type { QName } from '../../converters/qname';
import { DecodeContext } from '../../decode/context';
import type { DecodeOptions } from '../../decode/options';
import { matchRoot } from '../../decode/roots';
import { describeElement, quote } from '../../errors/describe';
import { ADDRESSING_NAMESPACE } from '../../soap/addressing';
import { addressOf } from '../../soap/block-address';
import { NO_DOCTYPE } from '../../soap/envelope-frame';
import type { SoapFault } from '../../soap/fault';
import type { UnpackedMessage } from '../../soap/mtom/index';
import { ENVELOPE_NAMESPACES, type SoapVersion, versionOf } from '../../soap/versions';
import type { AnyClass } from '../../metadata/class';
import { rootPlanOf } from '../../metadata/plan-of';
import { Reader } from '../../sax/core/reader';
import type { Cursor, Sink } from '../../sax/core/sink';
import { trim } from '../../xml/characters';
import { localOf } from '../../xml/names';
import type { XmlAttribute } from '../../xml/nodes';
import { clientFault, versionMismatch } from './faults';
import type { Operation, OperationIndex } from './operation-index';
import type { RequestAddressing } from './reply-addressing';
import type { Service } from './service';

/** A look at an envelope that makes no instance and runs no rule, since no guard has yet let it in. */
export class EnvelopeScan implements Sink {
  version: SoapVersion | undefined;
  readonly addressing: RequestAddressing = {};
  /** The block of those whose text is being read. */
  private addressingBlock: keyof RequestAddressing | undefined;
  private operation: Operation | undefined;
  private firstPart: QName | undefined;
  private readonly parts = new Set<string>();
  private readonly index: OperationIndex;
  private hasBody = false;
  private hasHeader = false;
  private depth = 0;
  private section = '';
  /** The blocks for this receiver that say `mustUnderstand`, with the scope that names them. */
  private readonly mandatory: Cursor[] = [];
  private readonly context: DecodeContext;

  constructor(
    private readonly service: Service,
    private readonly options: DecodeOptions,
    /** The version that the media type stands for. */
    readonly announced: SoapVersion,
  ) {
    this.index = service.index();
    this.context = new DecodeContext([], options, true);
  }

  read({ envelope, contentType, limits }: UnpackedMessage): void {
    const read = { ...this.options, contentType, limits, resolveExternal: undefined, onWarning: undefined };
    new Reader(this, { read, namespaces: true, streamed: false }).write(envelope, true);
  }

  /** The operation that the body names, or the fault that says why there is none. `action` is that of the HTTP headers. */
  pick(action: string): Operation | SoapFault {
    const { firstPart: part } = this;
    if (!this.hasBody) return clientFault('the envelope has no <Body>');
    const found = part ? this.index.byParts(this.parts, this.operation) : this.index.forEmptyBody;
    const body = part
      ? describeElement(part.local, part.uri) + (part.uri ? '' : ' in no namespace')
      : 'an empty <Body>';
    if (!found) return clientFault(`no operation of this service takes ${body}`);
    const rivals = this.index.rivalsOf(found);
    if (rivals.length === 1) return found;
    const given = action || trim(this.addressing.Action ?? '');
    const actions = rivals.map(({ options }) => options.action);
    return (
      rivals[actions.indexOf(given)] ??
      clientFault(
        `several operations take ${body}, so the action must be ${oneOf(actions)}, and not ${quote(given)}`,
      )
    );
  }

  /** The mandatory blocks that none of the classes reads. */
  notUnderstood(classes: Iterable<AnyClass>): QName[] {
    const plans = [...classes].map((one) => rootPlanOf(one));
    return this.mandatory
      .filter((at) => !matchRoot(plans, at, this.context))
      .map(({ scope: { uri, local } }) => ({ uri, local }));
  }

  doctype(): void {
    throw clientFault(NO_DOCTYPE);
  }

  /** Section 3 of SOAP 1.1, and https://www.w3.org/TR/soap12-part1/#soapenv */
  processingInstruction(): void {
    throw clientFault('SOAP forbids a processing instruction in an envelope');
  }

  startElement(_: string, attributes: readonly XmlAttribute[], at: Cursor): void {
    if (++this.depth > 3) return;
    const { local, uri, uriAsWritten } = at.scope;
    if (this.depth === 1) {
      // SOAP 1.2 also takes another local name for another version. https://www.w3.org/TR/soap12-part1/#faultcodes
      if (local !== 'Envelope' && this.announced === '1.1')
        throw clientFault(`expected a SOAP <Envelope>, but found ${describeElement(local, uri)}`);
      this.version = local === 'Envelope' ? versionOf(uri) : undefined;
      if (!this.version) throw versionMismatch();
    } else if (this.depth === 2) {
      this.section = uri === ENVELOPE_NAMESPACES[this.version!] ? local : '';
      this.checkPlace(local, uri);
      this.hasHeader ||= this.section === 'Header';
      this.hasBody ||= this.section === 'Body';
    } else if (this.section === 'Header') {
      const { isOurs, isMandatory } = addressOf(attributes, at, this.version!, this.service.options.roles);
      if (isOurs && !isMandatory) checkOptional(attributes, at);
      if (isOurs && isMandatory) this.mandatory.push({ scope: { local, uri, uriAsWritten } } as Cursor);
      if (isOurs && uri === ADDRESSING_NAMESPACE && (local === 'MessageID' || local === 'Action'))
        this.addressing[(this.addressingBlock = local)] = '';
    } else if (this.section === 'Body') {
      this.firstPart ??= { uri, local };
      this.parts.add(local);
      this.operation ??= this.index.byElement(at, this.context);
    }
  }

  endElement(): void {
    this.depth--;
    this.addressingBlock = undefined;
  }

  text(text: string): void {
    if (this.addressingBlock) this.addressing[this.addressingBlock] += text;
  }

  /** A header comes first and the body next. Only SOAP 1.1 lets elements of other namespaces follow. */
  private checkPlace(local: string, uri: string): void {
    const fits = this.hasBody
      ? this.version === '1.1' && this.section === '' && uri !== ''
      : this.section === 'Body' || (this.section === 'Header' && !this.hasHeader);
    if (fits) return;
    throw clientFault(
      `${describeElement(local, uri)} is out of place: an envelope holds one optional <Header> and then one <Body>, in its own namespace`,
    );
  }
}

/** To take a value such as `yes` for "no" would drop a block that its sender insists on. */
function checkOptional(attributes: readonly XmlAttribute[], { scope }: Cursor): void {
  for (const [name, value] of attributes) {
    if (localOf(name) !== 'mustUnderstand' || !versionOf(scope.attributeUri(name))) continue;
    if (!['0', 'false'].includes(trim(value)))
      throw clientFault(
        `mustUnderstand of ${describeElement(scope.local, scope.uri)} must be 0 or 1, not ${quote(value)}`,
      );
  }
}
