import { readdirSync } from 'node:fs';
import {
  XmlAny,
  XmlEmbedsMany,
  XmlEmbedsOne,
  XmlField,
  XmlRoot,
  XmlSyntaxError,
  XmlText,
  type XmlElement,
} from 'saxbind';
import { XmlClient, XmlHttpError } from 'saxbind/http';
import { corpusBytes, corpusPath, describeCorpus } from '../support/corpus';
import { collect } from '../support/streams';
import { failure, reply, serve } from './server';

const S3 = { namespace: 'http://s3.amazonaws.com/doc/2006-03-01/' };

class Owner {
  @XmlField('ID') id!: string;
  @XmlField('DisplayName') name!: string;
}

class S3Object {
  @XmlField('Key') key!: string;
  @XmlField('LastModified') modified!: Date;
  @XmlField('ETag') etag!: string;
  @XmlField('Size') size!: number;
  @XmlEmbedsOne(() => Owner, { name: 'Owner' }) owner!: Owner;
}

@XmlRoot('ListBucketResult', S3)
class ObjectList {
  @XmlField('Prefix') prefix!: string;
  @XmlField('IsTruncated') truncated!: boolean;
  @XmlEmbedsMany(() => S3Object, { name: 'Contents' }) objects!: S3Object[];
}

class Bucket {
  @XmlField('Name') name!: string;
  @XmlField('CreationDate') created!: Date;
}

@XmlRoot('ListAllMyBucketsResult', S3)
class BucketList {
  @XmlEmbedsMany(() => Bucket, { name: 'Bucket', wrapper: 'Buckets' }) buckets!: Bucket[];
}

@XmlRoot('LocationConstraint', S3)
class Location {
  @XmlText() region!: string;
}

class Grant {
  @XmlField('Permission') permission!: string;
}

@XmlRoot('AccessControlPolicy', S3)
class Acl {
  @XmlEmbedsMany(() => Grant, { name: 'Grant', wrapper: 'AccessControlList' }) grants!: Grant[];
}

@XmlRoot('BucketLoggingStatus', S3)
class Logging {
  @XmlField('TargetBucket', { wrapper: 'LoggingEnabled' }) target!: string;
}

class Keyed {
  @XmlField('Key') key!: string;
  @XmlAny() rest!: XmlElement[];
}

// One of these replies has no namespace, or another one, so the roots name none.
@XmlRoot('ListMultipartUploadsResult')
class Uploads {
  @XmlEmbedsMany(() => Keyed, { name: 'Upload' }) uploads!: Keyed[];
}

@XmlRoot('ListVersionsResult')
class Versions {
  @XmlEmbedsMany(() => Keyed, { name: 'Version' }) versions!: Keyed[];
}

@XmlRoot('Error')
class S3Error {
  @XmlField('Code') code!: string;
  @XmlField('RequestId') requestId!: string;
}

@XmlRoot('ErrorResponse')
class Route53Error {
  @XmlField('Code', { wrapper: 'Error' }) code!: string;
}

async function s3() {
  const { baseUrl } = await serve((response, request) => {
    const file = decodeURIComponent(request.url);
    reply(corpusBytes(`aws${file}.xml`), file.startsWith('/errors') ? 403 : 200)(response, request);
  });
  return new XmlClient({ baseUrl, error: [S3Error, Route53Error] });
}

const count = (name: string, tag: string) =>
  `${corpusBytes(`aws/responses/${name}.xml`)}`.split(`<${tag}>`).length - 1;

describeCorpus('replies of S3', () => {
  test('a list of objects has its types', async () => {
    const list = await (await s3()).get('/responses/s3-list-objects', ObjectList);
    expect(list).toMatchObject({ prefix: '', truncated: false });
    expect(list.objects).toHaveLength(count('s3-list-objects', 'Contents'));
    expect(list.objects[0]).toMatchObject({
      key: 'key1',
      size: 10000,
      modified: new Date('2013-01-10T21:45:09Z'),
      owner: { name: 'aws' },
    });
  });

  test('the same objects come as a stream', async () => {
    const client = await s3();
    const streamed = await collect(
      client.each('/responses/s3-list-objects', S3Object, { at: 'ListBucketResult/Contents' }),
    );
    expect(streamed).toEqual((await client.get('/responses/s3-list-objects', ObjectList)).objects);
  });

  test('every S3 reply that is XML is read', async () => {
    const client = await s3();
    const roots = [ObjectList, BucketList, Location, Acl, Logging, Uploads, Versions];
    const read: Record<string, any> = {};
    for (const file of readdirSync(corpusPath('aws/responses')).filter((file) =>
      /^s3-(?!get-bucket-policy)/.test(file),
    )) {
      const name = file.replace('.xml', '');
      read[name] = await client.get('/responses/{name}', roots, { params: { name } });
    }
    expect(Object.keys(read)).toHaveLength(8);
    expect(read['s3-get-bucket-location'].region).toBe('EU');
    expect(read['s3-get-bucket-acl'].grants[0].permission).toBe('FULL_CONTROL');
    expect(read['s3-get-bucket-logging'].target).toBe('mybucketlogs');
    expect(read['s3-list-buckets'].buckets).toHaveLength(count('s3-list-buckets', 'Bucket'));
    expect(read['s3-list-object-versions'].versions).toHaveLength(
      count('s3-list-object-versions', 'Version'),
    );
    for (const name of ['s3-list-multipart-uploads', 's3-list-multipart-uploads#2'])
      expect(read[name].uploads).toHaveLength(count(name, 'Upload'));
  });

  test('a bucket policy is JSON, and the error says so', async () => {
    const error = await failure((await s3()).get('/responses/s3-get-bucket-policy', Acl));
    expect(error).toBeInstanceOf(XmlSyntaxError);
    expect(error.message).toContain('JSON');
  });

  test.each([
    ['s3-list-objects', S3Error, 'AccessDenied'],
    ['s3-create-bucket', S3Error, 'BucketAlreadyOwnedByYou'],
    ['route53-get-hosted-zone', Route53Error, 'InvalidInput'],
  ])('the error %s is typed', async (name, type, code) => {
    const error = await failure((await s3()).get(`/errors/${name}`, ObjectList));
    expect(error).toBeInstanceOf(XmlHttpError);
    expect(error.body).toBeInstanceOf(type);
    expect([error.status, error.body.code]).toEqual([403, code]);
  });
});
