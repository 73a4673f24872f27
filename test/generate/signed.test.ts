import { generateKeyPairSync } from 'node:crypto';
import { create, decode, encode } from 'saxbind';
import { SignedXml } from 'xml-crypto';
import { corpusPath, describeCorpus } from '../support/corpus';
import { generated, write, xsd } from './support/project';

const DSIG = 'http://www.w3.org/2000/09/xmldsig#';
const C14N = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';

describeCorpus('a document that xml-crypto signs', () => {
  test('is written before it has its signature, and still verifies after decode and encode', async () => {
    const bill = xsd(
      `<xs:import namespace="${DSIG}"/><xs:element name="bill"><xs:complexType><xs:sequence>
        <xs:element name="id" type="xs:string"/><xs:element ref="ds:Signature"/></xs:sequence></xs:complexType></xs:element>`,
      `xmlns:ds="${DSIG}" targetNamespace="urn:b" elementFormDefault="qualified"`,
    );
    const locations = { [DSIG]: corpusPath('outbound/xmldsig-core-schema.xsd') };
    const { Bill } = (await generated(write({ 'bill.xsd': bill }), { locations })).exports;
    const { privateKey, publicKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    const signer = new SignedXml({
      privateKey,
      canonicalizationAlgorithm: C14N,
      signatureAlgorithm: 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256',
    });
    signer.addReference({
      xpath: '/*',
      isEmptyUri: true,
      transforms: [`${DSIG}enveloped-signature`, C14N],
      digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
    });
    signer.computeSignature(
      encode(create<any>(Bill, { id: '1' }), { tolerate: ['missing'], prefixes: false }),
    );

    const again = encode(decode(Bill, signer.getSignedXml()), { prefixes: false });
    expect(again).toBe(signer.getSignedXml());
    const verifier = new SignedXml({ publicCert: publicKey });
    verifier.loadSignature(/<Signature.*<\/Signature>/.exec(again)[0]);
    expect(verifier.checkSignature(again)).toBe(true);
  });
});
