import { strToU8, zipSync } from 'fflate';
import { readDocx } from '../../../examples/docx/convert/read-docx';
import { outline } from './outline';

const FLAVOURS = {
  transitional: (path: string) => `http://schemas.openxmlformats.org/${path.replace('/', '/2006/')}`,
  strict: (path: string) => `http://purl.oclc.org/ooxml/${path}`,
};

export interface Parts {
  flavour?: keyof typeof FLAVOURS;
  /** The content of each part's root element. */
  styles?: string;
  numbering?: string;
  footnotes?: string;
  endnotes?: string;
  comments?: string;
  header?: string;
  footer?: string;
  /** The relationships of the main part, by id. A target that is not under `media/` is external. */
  targets?: Record<string, string>;
  files?: Record<string, string | Uint8Array>;
}

export const escape = (text: string) =>
  text.replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

export const relationships = (rows: [id: string, type: string, target: string, external?: boolean][]) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${rows
    .map(
      ([id, type, target, external]) =>
        `<Relationship Id="${id}" Type="${type}" Target="${escape(target)}"${external ? ' TargetMode="External"' : ''}/>`,
    )
    .join('')}</Relationships>`;

/** The files of a document. None has its usual name, so that only relationships can find them. */
export function wordFiles(
  body: string,
  { flavour = 'transitional', targets = {}, files, ...parts }: Parts = {},
) {
  const uri = FLAVOURS[flavour];
  const r = uri('officeDocument/relationships');
  const namespaces = Object.entries({
    w: uri('wordprocessingml/main'),
    r,
    m: uri('officeDocument/math'),
    a: uri('drawingml/main'),
    pic: uri('drawingml/picture'),
    wp: uri('drawingml/wordprocessingDrawing'),
    wps: 'http://schemas.microsoft.com/office/word/2010/wordprocessingShape',
    mc: 'http://schemas.openxmlformats.org/markup-compatibility/2006',
    v: 'urn:schemas-microsoft-com:vml',
    x: 'urn:example:unknown',
  }).map(([prefix, name]) => ` xmlns:${prefix}="${name}"`);
  const root = (name: string, content: string) => `<w:${name}${namespaces.join('')}>${content}</w:${name}>`;

  const all: Record<string, string | Uint8Array> = {
    '_rels/.rels': relationships([['main', `${r}/officeDocument`, 'text/main.xml']]),
    'text/main.xml': root('document', `<w:body>${body}</w:body>`),
    'text/_rels/main.xml.rels': relationships([
      ...Object.keys(parts).map((kind): any => [kind, `${r}/${kind}`, `../more/${kind}2.xml`]),
      ...Object.entries(targets).map(([id, target]): any => [
        id,
        `${r}/other`,
        target,
        !target.startsWith('media/'),
      ]),
    ]),
    ...files,
  };
  for (const [kind, content] of Object.entries(parts))
    all[`more/${kind}2.xml`] = root({ header: 'hdr', footer: 'ftr' }[kind] ?? kind, content);
  return all;
}

export const zip = (files: Record<string, string | Uint8Array>) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, data]) => [name, typeof data === 'string' ? strToU8(data) : data]),
      ),
    ),
  );

export const wordFile = (body: string, parts?: Parts) => zip(wordFiles(body, parts));
export const read = (body: string, parts?: Parts) => readDocx(wordFile(body, parts));
export const outlineOf = (body: string, parts?: Parts) => outline(read(body, parts).blocks);

export const val = (name: string, value: string | number) => `<w:${name} w:val="${value}"/>`;
/** Markup as it is, and text as a `w:t`. */
export const run = (content: string, properties = '') =>
  `<w:r><w:rPr>${properties}</w:rPr>${content.startsWith('<w:') || content.startsWith('<mc:') ? content : `<w:t>${escape(content)}</w:t>`}</w:r>`;
/** Markup as it is, and text as a run. */
export const p = (content = '', properties = '') =>
  `<w:p><w:pPr>${properties}</w:pPr>${/^(<|$)/.test(content) ? content : run(content)}</w:p>`;
export const styled = (id: string, content = '', properties = '') =>
  p(content, val('pStyle', id) + properties);
export const style = (id: string, name: string, rest = '') =>
  `<w:style w:styleId="${id}">${val('name', name)}${rest}</w:style>`;
export const bookmark = (name: string) =>
  `<w:bookmarkStart w:id="1" w:name="${escape(name)}"/><w:bookmarkEnd w:id="1"/>`;

export const fieldMark = (type: string, content = '') =>
  run(`<w:fldChar w:fldCharType="${type}">${content}</w:fldChar>`);
export const fieldCode = (code: string) => run(`<w:instrText>${escape(code)}</w:instrText>`);
export const field = (code: string, result: string) =>
  fieldMark('begin') + fieldCode(code) + fieldMark('separate') + result + fieldMark('end');

export const cell = (text: string, properties = '') =>
  `<w:tc><w:tcPr>${properties}</w:tcPr>${p(text)}</w:tc>`;
export const row = (cells: string, properties = '') => `<w:tr><w:trPr>${properties}</w:trPr>${cells}</w:tr>`;
export const table = (rows: string, properties = '') =>
  `<w:tbl><w:tblPr>${properties}</w:tblPr>${rows}</w:tbl>`;

export const drawing = (content: string, about = '<wp:docPr id="1"/>') =>
  `<w:drawing><wp:inline><wp:extent cx="190500" cy="95250"/>${about}<a:graphic><a:graphicData>${content}</a:graphicData></a:graphic></wp:inline></w:drawing>`;
export const picture = (id: string, about?: string) =>
  run(drawing(`<pic:pic><pic:blipFill><a:blip r:embed="${id}"/></pic:blipFill></pic:pic>`, about));
export const textBox = (blocks: string) =>
  drawing(`<wps:wsp><wps:txbx><w:txbxContent>${blocks}</w:txbxContent></wps:txbx></wps:wsp>`);
