export { XmlBody, XmlBodyStream } from './body/decorators';
export { getXmlClientToken, InjectXmlClient } from './client-token';
export { XmlModule } from './module';
export type {
  XmlAsyncOptions,
  XmlBodyOptions,
  XmlBodyStreamOptions,
  XmlClientRegistration,
  XmlModuleOptions,
  XmlOptionsFactory,
  XmlResponseOptions,
} from './options';
export { XmlProblemException, type XmlProblem } from './problem/exception';
export { XmlResponse } from './response/decorator';
