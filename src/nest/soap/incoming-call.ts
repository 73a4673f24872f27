import { type ArgumentsHost, type ExecutionContext, type HttpServer, StreamableFile } from '@nestjs/common';
import type { EncodeOptions } from '../../encode/options';
import { describeElement } from '../../errors/describe';
import { parseSize } from '../../http/size';
import type { AnyClass, Class } from '../../metadata/class';
import { rootPlanOf } from '../../metadata/plan-of';
import { decodeEnvelopeAsync } from '../../soap/decode-envelope';
import { envelopeWriter } from '../../soap/encode-envelope';
import { SoapFault } from '../../soap/fault';
import { packMessage, type SoapAttachment, type UnpackedMessage, unpackMessage } from '../../soap/mtom/index';
import type { DecodeEnvelopeOptions, SoapEnvelope } from '../../soap/options';
import type { SoapVersion } from '../../soap/versions';
import { receiveOptions } from '../body/decode-document';
import type { ReceiveOptions } from '../body/options';
import { transformingFor } from '../body/transform-decoded';
import { type WholeBody, wholeBody } from '../body/whole-body';
import { type Messages, messagesOf } from '../host/messages';
import type { XmlModuleOptions } from '../options';
import { asRequestProblem } from '../problem/exception';
import { mustUnderstand } from './faults';
import { actionOf, announcedVersion, contentTypeOf } from './media-types';
import type { Operation } from './operation-index';
import { replyAddressing } from './reply-addressing';
import type { Service } from './service';
import { EnvelopeScan } from './envelope-scan';

const calls = new WeakMap<object, IncomingCall>();

/** One request to a SOAP controller, from its bytes to its answer. */
export class IncomingCall {
  readonly messages: Messages;
  readonly replyHeaders: object[] = [];
  /** What the operation's parameters get. */
  envelope: SoapEnvelope<object | undefined> | undefined;
  private readonly options: ReceiveOptions;
  private readonly encoding: EncodeOptions;
  private readonly scan: EnvelopeScan;
  private readonly understood = new Set<AnyClass>();
  private message: UnpackedMessage | undefined;
  private operation!: Operation;

  constructor(
    context: ExecutionContext,
    private readonly service: Service,
    shared: XmlModuleOptions,
    readonly adapter: HttpServer,
  ) {
    this.messages = messagesOf(context);
    this.options = { ...receiveOptions(shared, service.options), preserve: false };
    // The module's options are also those of plain documents, which may have what an envelope must not.
    const unfit = { doctype: undefined, prolog: undefined, encoding: undefined };
    this.encoding = { ...shared.encode, ...unfit, ...service.options.encode };
    this.scan = new EnvelopeScan(service, this.options, announcedVersion(this.messages.request));
    calls.set(this.messages.request, this);
  }

  /** That of the envelope, or of the media type if the request was not read so far. */
  get version(): SoapVersion {
    return this.scan.version ?? this.scan.announced;
  }

  get attachments(): SoapAttachment[] {
    return this.message?.attachments ?? [];
  }

  /** Reads the request within its limit, and gives the operation that it is for. */
  async receive(): Promise<Operation> {
    const accepted = { ...this.options, json: false, mediaTypes: ['multipart/related'] };
    try {
      const { bytes, contentType } = (await wholeBody(this.messages, accepted)) as Exclude<WholeBody, 'json'>;
      this.message = unpackMessage(bytes, contentType, parseSize(accepted.limit!), this.options);
      this.scan.read(this.message);
    } catch (error) {
      throw asRequestProblem(error);
    }
    const picked = this.scan.pick(actionOf(this.messages.request));
    const candidates = picked instanceof SoapFault ? this.service.operations : [picked];
    for (const block of candidates.flatMap(({ headers }) => headers)) this.understood.add(block);
    if (!(picked instanceof SoapFault)) return (this.operation = picked);
    this.checkUnderstood();
    throw picked;
  }

  /** This comes before any complaint about the body. https://www.w3.org/TR/soap12-part1/#procsoapmsgs */
  checkUnderstood(): void {
    const blocks = this.scan.notUnderstood(this.understood);
    if (blocks.length > 0) throw mustUnderstand(blocks, this.version);
  }

  async header<T extends object>(block: Class<T>): Promise<T | undefined> {
    this.understood.add(block);
    // What else the envelope holds is judged later, with all the classes.
    const { headers } = await this.read(undefined, [block], {
      ...this.options,
      strict: false,
      onWarning: undefined,
      roles: this.service.options.roles ?? [],
    });
    return onlyBlock(headers, block) as T | undefined;
  }

  async decode(): Promise<void> {
    this.envelope = await this.read(this.operation.request, [...this.understood], this.options);
    this.messages.request.body = this.envelope.body;
  }

  /** Gives an envelope for Nest to send, and sets its media type. */
  write(body: unknown, headers: object[]): unknown {
    const { version } = this;
    const stated = this.service.contract()?.replyActions.get(this.operation);
    const added = replyAddressing(this.scan.addressing, this.understood, body, stated);
    const text = envelopeWriter(body, { ...this.encoding, version, headers })(added);
    const type = contentTypeOf(version);
    // A fault stays plain, which every client can read.
    const packed =
      this.message?.isMtom && !(body instanceof SoapFault)
        ? packMessage(text, type, { mtom: true, values: [body, headers] })
        : undefined;
    this.messages.response.header('content-type', packed?.contentType ?? type);
    return packed ? new StreamableFile(packed.body) : text;
  }

  private async read(
    request: AnyClass | undefined,
    headers: AnyClass[],
    options: ReceiveOptions & Pick<DecodeEnvelopeOptions, 'roles'>,
  ): Promise<SoapEnvelope<object | undefined>> {
    const { envelope: input, contentType, limits } = this.message!;
    const classes = request ? [request, ...headers] : headers;
    const transforming = classes.length > 0 ? transformingFor(classes, options) : undefined;
    try {
      const envelope = await decodeEnvelopeAsync(request, input, {
        ...options,
        ...transforming?.decodeOptions,
        contentType,
        limits,
        headers,
      });
      if (!transforming) return envelope;
      const blocks = await Promise.all(envelope.headers.map((block) => transforming.finish(block)));
      return {
        ...envelope,
        headers: blocks,
        body: envelope.body && (await transforming.finish(envelope.body)),
      };
    } catch (error) {
      // The caller's own fault is not to come back as that of the service.
      if (error instanceof SoapFault)
        throw new SoapFault({ code: 'Client', reason: 'a request cannot hold a <Fault>' });
      throw asRequestProblem(error);
    }
  }
}

export function findCall(host: ArgumentsHost): IncomingCall | undefined {
  return host.getType() === 'http' ? calls.get(host.switchToHttp().getRequest<object>()) : undefined;
}

export function callOf(context: ExecutionContext): IncomingCall {
  const call = findCall(context);
  if (call) return call;
  throw new Error(
    `${context.getClass().name}.${context.getHandler().name} uses SOAP decorators, which work only on a @SoapOperation of a @SoapController, in an application that imports XmlModule.forRoot().`,
  );
}

/** Of two blocks, a gateway may have checked one and the service would act on the other. */
export function onlyBlock(blocks: object[], type: AnyClass): object | undefined {
  if (blocks.length < 2) return blocks[0];
  const { local, uri } = rootPlanOf(type).root!.name;
  throw new SoapFault({
    code: 'Client',
    reason: `the header block ${describeElement(local, uri)} may occur only once`,
  });
}
