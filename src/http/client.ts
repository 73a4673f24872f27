import type { BodyOf, Roots } from '../decode/roots';
import type { InstanceOf } from '../metadata/class';
import { prepareCall, resolveSettings } from './call';
import type { XmlClientOptions, XmlEachOptions, XmlReply, XmlRequestOptions } from './options';
import { sendForDocument, sendForRecords } from './send';
import type { SoapCallOptions, SoapReply } from './soap-call/options';
import { sendEnvelope } from './soap-call/send-envelope';
import { resolveSoapSettings } from './soap-call/settings';
import { parseUrl } from './url';

/**
 * Calls an XML or SOAP API with `fetch`, and decodes its replies. A body is anything that `encode` takes, or a finished
 * document as text, bytes or an async iterable of chunks. Without a class for the reply, its body is ignored.
 *
 * @example
 * const client = new XmlClient({ baseUrl: 'https://shop.example/api', retries: 2 });
 * const receipt = await client.post('/orders', order, Receipt);
 */
export class XmlClient {
  /** A function, so that logging a client, or a service that has one, shows no credentials. */
  private readonly shared: () => XmlClientOptions;

  constructor(options: XmlClientOptions = {}) {
    resolveSettings(options, {});
    resolveSoapSettings(options.soap);
    if (options.baseUrl !== undefined) parseUrl(options.baseUrl, 'baseUrl');
    this.shared = () => options;
  }

  /** Sends a GET request. */
  async get<R extends Roots | undefined = undefined>(
    path: string,
    reply?: R,
    options?: XmlRequestOptions,
  ): Promise<BodyOf<R>> {
    return (await this.request('GET', path, undefined, reply, options)).body;
  }

  /** Sends a POST request, which is not retried unless the option `idempotent` says that it may be. */
  async post<R extends Roots | undefined = undefined>(
    path: string,
    body: unknown,
    reply?: R,
    options?: XmlRequestOptions,
  ): Promise<BodyOf<R>> {
    return (await this.request('POST', path, body, reply, options)).body;
  }

  /** Sends a PUT request. */
  async put<R extends Roots | undefined = undefined>(
    path: string,
    body: unknown,
    reply?: R,
    options?: XmlRequestOptions,
  ): Promise<BodyOf<R>> {
    return (await this.request('PUT', path, body, reply, options)).body;
  }

  /** Sends a PATCH request, which is not retried unless the option `idempotent` says that it may be. */
  async patch<R extends Roots | undefined = undefined>(
    path: string,
    body: unknown,
    reply?: R,
    options?: XmlRequestOptions,
  ): Promise<BodyOf<R>> {
    return (await this.request('PATCH', path, body, reply, options)).body;
  }

  /** Sends a DELETE request. For one with a body, use {@link request}. */
  async delete<R extends Roots | undefined = undefined>(
    path: string,
    reply?: R,
    options?: XmlRequestOptions,
  ): Promise<BodyOf<R>> {
    return (await this.request('DELETE', path, undefined, reply, options)).body;
  }

  /** Sends a request with any method, and gives the reply's status and headers as well. */
  async request<R extends Roots | undefined = undefined>(
    method: string,
    path: string,
    body?: unknown,
    reply?: R,
    options: XmlRequestOptions = {},
  ): Promise<XmlReply<BodyOf<R>>> {
    const call = prepareCall(this.shared(), { method, path, body }, options);
    return (await sendForDocument(call, reply)) as XmlReply<BodyOf<R>>;
  }

  /**
   * Reads the records of a reply of any size, as `decodeEach` does. The request is sent when the loop starts.
   *
   * @example
   * for await (const order of client.each('/export', Order, { at: 'orders/order' })) save(order);
   */
  async *each<R extends Roots>(
    path: string,
    item: R,
    given: XmlEachOptions,
  ): AsyncIterableIterator<InstanceOf<R>> {
    // A call from JavaScript may leave them out, and is then told that `at` is missing.
    const options = { ...given };
    const { body, method = body === undefined ? 'GET' : 'POST' } = options;
    const call = prepareCall(this.shared(), { method, path, body }, options);
    yield* sendForRecords(call, item, options) as AsyncIterable<InstanceOf<R>>;
  }

  /**
   * Calls a SOAP operation, and throws a `SoapFault` if it answers with one. Without `body` the
   * envelope's body is empty, and without `reply` the operation is one-way.
   *
   * @example
   * const quote = await client.soap('/quotes', request, Quote, { action: 'urn:GetQuote', detail: UnknownSymbol });
   */
  async soap<R extends Roots | undefined = undefined>(
    path: string,
    body: unknown,
    reply?: R,
    options?: SoapCallOptions,
  ): Promise<BodyOf<R>> {
    return (await this.soapRequest(path, body, reply, options)).body;
  }

  /** {@link soap}, but it gives the reply's header blocks, attachments, status and HTTP headers as well. */
  async soapRequest<R extends Roots | undefined = undefined, H extends Roots = never>(
    path: string,
    body: unknown,
    reply?: R,
    options: SoapCallOptions<H> = {},
  ): Promise<SoapReply<BodyOf<R>, InstanceOf<H>>> {
    const sent = sendEnvelope(this.shared(), path, body, reply, options);
    return (await sent) as SoapReply<BodyOf<R>, InstanceOf<H>>;
  }
}
