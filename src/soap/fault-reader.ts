import type { QName } from '../converters/qname';
import { DecodeContext } from '../decode/context';
import { AnyFrame } from '../decode/frames/any-frame';
import { type Frame, frameOf, SKIP } from '../decode/frames/frame';
import { plainPosition, type Position } from '../decode/frames/position';
import { joinText } from '../decode/frames/read-scalar';
import type { DecodeOptions } from '../decode/options';
import type { ClassPlan } from '../metadata/plan';
import type { Cursor } from '../sax/core/sink';
import { trim } from '../xml/characters';
import { localOf, prefixOf } from '../xml/names';
import type { XmlAttribute, XmlElement } from '../xml/nodes';
import { SoapFault } from './fault';
import { Parts } from './parts';
import { versionOf } from './versions';

/**
 * Reads a Fault element. Servers mix the forms of both versions and leave parts out, and what a fault says is worth
 * more than a complaint about its form, so children go by their local names and nothing is required.
 */
export class FaultReader {
  /** Its own, so that a detail that does not fit cannot hide the fault. */
  readonly context: DecodeContext;
  private readonly details: Parts;
  private readonly codes: QName[] = [];
  private reason: string | undefined;
  private role: string | undefined;
  private detailElement: XmlElement | undefined;

  constructor(plans: readonly ClassPlan[], options: DecodeOptions, canAwait: boolean) {
    this.context = new DecodeContext(plans, options, canAwait);
    this.details = new Parts(this.context, plans);
  }

  /** The frame of the Fault element, or of a part of it that has parts. */
  frameAt(position: Position): Frame {
    return frameOf({ open: (name, attributes, at) => this.openPart(position, name, attributes, at) });
  }

  result(): SoapFault {
    const { issues, options } = this.context;
    const [{ uri, local } = { uri: '', local: '' }, ...subcodes] = this.codes;
    const init = {
      code: local,
      codeNamespace: uri === '' || versionOf(uri) ? undefined : uri,
      subcodes,
      reason: this.reason ?? '',
      role: this.role,
      detail: (issues.isEmpty && this.details.instances[0]) || this.detailElement,
    };
    return new SoapFault(init, issues.isEmpty ? undefined : { cause: issues.toError(options.source) });
  }

  private openPart(parent: Position, name: string, attributes: readonly XmlAttribute[], at: Cursor): Frame {
    const position = plainPosition(parent, at.scope.local, at);
    switch (position.local.toLowerCase()) {
      case 'code':
      case 'subcode':
      case 'reason':
        return this.frameAt(position);
      case 'faultcode':
      case 'value':
        return textFrame((text, { scope }) =>
          this.codes.push({ uri: scope.resolve(prefixOf(text)) ?? '', local: localOf(text) }),
        );
      case 'faultstring':
      case 'text': {
        const isEnglish = attributes.some(([key, value]) => key === 'xml:lang' && /^en\b/i.test(value));
        return this.reason === undefined || isEnglish ? textFrame((text) => (this.reason = text)) : SKIP;
      }
      case 'faultactor':
      case 'role':
        return textFrame((text) => (this.role = text));
      case 'detail':
        return both(
          new AnyFrame((element) => (this.detailElement = element)).open(name, attributes),
          this.details.openWhole(position, attributes, at) ?? this.details.openFirst(position),
        );
      default:
        return SKIP;
    }
  }
}

/** Gathers all the text of an element, that of its children too. */
function textFrame(done: (text: string, at: Cursor) => unknown): Frame {
  let content = '';
  const inner: Frame = frameOf({
    open: () => inner,
    text: (text, at) => void (content = joinText(content, text, at)),
  });
  return { ...inner, close: (at) => void done(trim(content), at) };
}

/** Reads one element into two frames. */
function both(first: Frame, second: Frame): Frame {
  return {
    open: (...event) => both(first.open(...event), second.open(...event)),
    text: (...event) => [first, second].forEach((frame) => frame.text(...event)),
    close: (at) => [first, second].forEach((frame) => frame.close(at)),
  };
}
