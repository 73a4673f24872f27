import { create, XmlField, XmlRoot } from 'saxbind';
import { decodeEnvelope, encodeEnvelope, SoapFault, soapHeader } from 'saxbind/http';

@XmlRoot('Session', { namespace: 'urn:q' })
class Session {
  @XmlField() token!: string;
}
const session = create(Session, { token: 'a' });
const ROLES = 'http://www.w3.org/2003/05/soap-envelope/role';

test.each([
  ['1.1', 'urn:gateway', 0],
  ['1.1', 'http://schemas.xmlsoap.org/soap/actor/next', 1],
  ['1.2', 'urn:gateway', 0],
  ['1.2', `${ROLES}/none`, 0],
  ['1.2', `${ROLES}/ultimateReceiver`, 1],
] as const)('in SOAP %s, a block for %s is read %d times', (version, role, count) => {
  const xml = encodeEnvelope(undefined, {
    version,
    headers: [soapHeader(session, { role, mustUnderstand: true })],
  });
  const onWarning = jest.fn();
  expect(decodeEnvelope(undefined, xml, { headers: Session, strict: true, onWarning }).headers).toHaveLength(
    count,
  );
  expect(onWarning).not.toHaveBeenCalled();
});

test('the console hears of a block for another actor, unless the caller has one too or has given roles', () => {
  @XmlRoot('Ticket')
  class Ticket {}
  const theirs = soapHeader(new Ticket(), { role: 'urn:me' });
  const read = (headers: object[], roles?: string[]) =>
    decodeEnvelope(undefined, encodeEnvelope(undefined, { headers }), { headers: Ticket, roles }).headers;
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect([read([theirs, new Ticket()]), read([theirs], []), read([theirs], ['urn:me'])]).toEqual([
    [{}],
    [],
    [{}],
  ]);
  expect(warn).not.toHaveBeenCalled();
  expect([read([theirs]), read([theirs])]).toEqual([[], []]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"urn:me".*roles/)]]);
  warn.mockRestore();
});

test('an unknown block that must be understood is a warning, and with strict an error', () => {
  const xml = encodeEnvelope(undefined, { headers: [soapHeader(session, { mustUnderstand: true })] });
  const onWarning = jest.fn();
  decodeEnvelope(undefined, xml, { onWarning });
  expect(onWarning.mock.calls).toEqual([[expect.objectContaining({ path: '/Envelope/Header/Session' })]]);
  expect(() => decodeEnvelope(undefined, xml, { strict: true })).toThrow(/<Session>.* must be understood/);
  expect(
    decodeEnvelope(undefined, encodeEnvelope(undefined, { headers: [session] }), { strict: true }).headers,
  ).toEqual([]);
});

test('a DOCTYPE is refused only with strict', () => {
  const xml = `<!DOCTYPE x>${encodeEnvelope(session, { declaration: false })}`;
  expect(decodeEnvelope(Session, xml).body).toEqual(session);
  expect(() => decodeEnvelope(Session, xml, { strict: true })).toThrow(/:1:1.*SOAP forbids a DOCTYPE/);
});

test.each([
  ['Client.Authentication', '1.2', 'Sender', ['Authentication']],
  ['Server.Db.Down', '1.2', 'Receiver', ['Db', 'Down']],
  ['Client.401', '1.2', 'Sender', ['_401']],
  ['Clientele.Gone', '1.2', 'Receiver', ['Clientele.Gone']],
  ['Client.Authentication', '1.1', 'Client.Authentication', []],
  ['Sender.Authentication', '1.1', 'Client.Authentication', []],
  ['Quota', '1.1', 'Server.Quota', []],
  ['Quota', '1.2', 'Receiver', ['Quota']],
  ['Clientele.Gone', '1.1', 'Server.Clientele.Gone', []],
  ['DataEncodingUnknown', '1.1', 'Client.DataEncodingUnknown', []],
  ['MustUnderstand', '1.1', 'MustUnderstand', []],
] as const)('the code %s in SOAP %s is %s %j', (given, version, code, subcodes) => {
  const xml = encodeEnvelope(new SoapFault({ code: given, reason: 'No' }), { version });
  expect(() => decodeEnvelope(undefined, xml)).toThrow(
    expect.objectContaining({ code, subcodes: subcodes.map((local) => ({ uri: '', local })) }),
  );
});
