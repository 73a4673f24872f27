import { Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import {
  ApiBody,
  ApiOkResponse,
  ApiProperty,
  ApiResponse,
  DocumentBuilder,
  SwaggerModule,
} from '@nestjs/swagger';
import { XmlAttr, XmlChoice, XmlEmbedsMany, XmlEmbedsOne, XmlField, XmlRoot, XmlText, xs } from 'saxbind';
import { XmlBody, XmlBodyStream, XmlResponse } from 'saxbind/nest';
import { Order, useApp } from './app';

class Amount {
  @XmlAttr({ enum: ['EUR', 'USD'] }) currency!: string;
  @XmlText({ type: xs.decimal }) value!: string;
}

@XmlRoot('part', { namespace: 'urn:parts' })
class Part {
  @ApiProperty() @XmlAttr('no') number!: number;
  @XmlField({ wrapper: 'info', nillable: true, type: Date }) made!: Date | null;
  @XmlField('tag', { type: [String], wrapper: 'tags' }) tags!: string[];
  @XmlEmbedsOne(() => Amount, { name: 'cost', optional: true }) price?: Amount;
  @XmlChoice({ kg: Number, lb: Number }) weight!: { kind: 'kg' | 'lb'; value: number };
  @XmlEmbedsMany(() => Part) parts!: Part[];
}

@Controller()
class Routes {
  @Post('parts/:id') @XmlResponse() add(@XmlBody() part: Part, @Param('id') id: string): Order {
    return { id, quantity: part.number };
  }

  @HttpCode(202)
  @ApiBody({ description: 'Many orders' })
  @ApiResponse({ status: 400, description: 'Mine' })
  @Post('bulk')
  bulk(@XmlBodyStream(Order, { at: 'orders/order' }) orders: AsyncIterable<Order>) {
    return orders;
  }

  @Get('part') @ApiOkResponse({ description: 'The part', type: Part }) @XmlResponse() async part() {}

  @Post('own') @ApiBody({ schema: { type: 'string' } }) own(@XmlBody([Part, Order]) value: object) {
    return value;
  }

  @Post('either') either(@XmlBody([Part, Order]) value: object) {
    return value;
  }
}

let document: any;
useApp('express', { controllers: [Routes] }, (app) => {
  document = JSON.parse(JSON.stringify(SwaggerModule.createDocument(app, new DocumentBuilder().build())));
});

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const xml = (name: string) => ({ name, namespace: 'urn:parts' });

test('a route shows its body, its answer and its problems', () => {
  const { requestBody, responses, parameters } = document.paths['/parts/{id}'].post;
  expect(requestBody).toEqual({ required: true, content: { 'application/xml': { schema: ref('PartXml') } } });
  expect(responses[201].content['application/xml'].schema).toEqual(ref('OrderXml'));
  expect(Object.keys(responses)).toEqual(['201', '400', '413', '415']);
  expect(parameters).toMatchObject([{ name: 'id', in: 'path' }]);
  expect(document.paths['/either'].post.requestBody.content['application/xml'].schema).toEqual({
    oneOf: [ref('PartXml'), ref('OrderXml')],
  });
});

test('the schema follows the mapping, through a class that holds itself', () => {
  expect(document.components.schemas.PartXml).toEqual({
    type: 'object',
    xml: xml('part'),
    required: ['number', 'info'],
    properties: {
      number: { type: 'number', xml: { name: 'no', attribute: true } },
      info: {
        type: 'object',
        xml: xml('info'),
        required: ['made'],
        properties: { made: { type: 'string', format: 'date-time', nullable: true, xml: xml('made') } },
      },
      tags: {
        type: 'array',
        items: { type: 'string', xml: xml('tag') },
        xml: { ...xml('tags'), wrapped: true },
      },
      price: { type: 'object', allOf: [ref('AmountXml')], xml: xml('cost') },
      kg: { type: 'number', xml: xml('kg') },
      lb: { type: 'number', xml: xml('lb') },
      parts: { type: 'array', items: { type: 'object', allOf: [ref('PartXml')], xml: xml('part') } },
    },
  });
  expect(document.components.schemas.AmountXml.properties).toEqual({
    currency: { type: 'string', enum: ['EUR', 'USD'], xml: { name: 'currency', attribute: true } },
    value: { type: 'number', xml: { 'x-text': true } },
  });
});

test('a streamed body shows the elements around its records', () => {
  expect(document.paths['/bulk'].post.requestBody.content['application/xml'].schema).toEqual({
    type: 'object',
    xml: { name: 'orders' },
    properties: { order: { type: 'array', items: { allOf: [ref('OrderXml')], xml: { name: 'order' } } } },
  });
});

test("what Swagger's own decorators say stays", () => {
  expect(document.paths['/bulk'].post).toMatchObject({
    requestBody: { description: 'Many orders' },
    responses: { 202: {}, 400: { description: 'Mine' } },
  });
  expect(document.paths['/own'].post.requestBody.content['application/xml'].schema).toEqual({
    type: 'string',
  });
  expect(document.paths['/part'].get.responses[200]).toEqual({
    description: 'The part',
    content: { 'application/xml': { schema: ref('PartXml') }, 'application/json': { schema: ref('Part') } },
  });
  expect(Object.keys(document.components.schemas.Part.properties)).toEqual(['number']);
});
