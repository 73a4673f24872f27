import { element, XmlRoot } from 'saxbind';
import { encodeEnvelope, soapHeader, XmlClient } from 'saxbind/http';
import { reply, serve } from './server';

const ping = element('ping');

test.each([
  [{}, undefined, '""'],
  [{ SOAPAction: undefined }, undefined, undefined],
  [{ SOAPAction: undefined }, 'urn:call', undefined],
  [async () => ({ soapaction: undefined }), '', undefined],
  [{ SOAPAction: 'urn:client' }, undefined, 'urn:client'],
  [{ SOAPAction: 'urn:client' }, 'urn:call', '"urn:call"'],
])("with the client's headers %p and the action %p, SOAPAction is %p", async (headers, action, sent) => {
  const { baseUrl, seen } = await serve(reply('', 202));
  await new XmlClient({ baseUrl, headers }).soap('', ping, undefined, { action });
  expect(seen[0].headers.soapaction).toBe(sent);
});

test('a call reads the blocks for its roles', async () => {
  @XmlRoot('Ticket')
  class Ticket {}
  const headers = [soapHeader(new Ticket(), { role: 'urn:me' })];
  const { baseUrl } = await serve(reply(encodeEnvelope(undefined, { headers })));
  const options = { replyHeaders: Ticket, roles: ['urn:me'] };
  expect((await new XmlClient({ baseUrl }).soapRequest('', ping, undefined, options)).headers).toHaveLength(
    1,
  );
});
