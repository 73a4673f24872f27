import { SaxesParser } from 'saxes';

/**
 * The members of saxes that the tokenizer uses or replaces. saxes has no public way to tell where a tag
 * starts, to bound what it buffers or to parse an entity's markup, so its version is pinned. A subclass also
 * stays fast, where ten handlers set on a plain parser make it five times slower.
 */
export declare class SaxesInternals {
  constructor(options: { forceXMLVersion?: boolean; defaultXMLVersion?: '1.0' });

  protected line: number;
  /** Of the character that was read last. */
  protected column: number;
  protected chunk: string;
  protected chunkPosition: number;
  protected i: number;
  protected prevI: number;
  protected carriedFromPrevious: string | undefined;
  protected state: number;
  protected stateTable: (() => void)[];
  protected text: string;
  protected name: string;
  protected piTarget: string;
  protected entity: string;
  protected entityReturnState: number;
  protected openWakaBang: string;
  protected forbiddenState: number;
  protected sawRoot: boolean;
  protected closedRoot: boolean;
  protected doctype: boolean;
  protected xmlDeclPossible: boolean;
  protected xmlDeclExpects: string[];
  protected getCode: () => number;
  protected nameCheck: (code: number) => boolean;
  protected pushAttrib: (name: string, value: string) => void;

  protected textHandler?: (text: string) => void;
  protected cdataHandler?: (text: string) => void;
  protected commentHandler?: (text: string) => void;
  protected doctypeHandler?: (text: string) => void;
  protected piHandler?: (instruction: { target: string; body: string }) => void;
  protected xmldeclHandler?: (declaration: {
    version?: string;
    encoding?: string;
    standalone?: string;
  }) => void;

  write(chunk: string): unknown;
  protected fail(message: string): never;
  protected skipSpaces(): number;
  protected captureNameChars(): number;
  protected handleTextInRoot(): void;
  protected sText(): void;
  protected sEntity(): void;
  protected sOpenWaka(): void;
  protected sOpenTag(): void;
  protected sCloseTag(): void;
  protected sCommentEnded(): void;
  protected sDTDPIEnding(): void;
  protected openTag(): void;
  protected openSelfClosingTag(): void;
  protected closeTag(): void;
}

export const Saxes = SaxesParser as unknown as typeof SaxesInternals;

/** The states of saxes that matter here. */
export const State = {
  doctype: 2,
  dtdInstruction: 11,
  text: 13,
  reference: 14,
  afterLessThan: 15,
  cdata: 20,
  instructionTarget: 24,
  openTag: 34,
  openTagSlash: 35,
  attribute: 36,
  attributeValue: 40,
} as const;

/** What `getCode` gives at the end of a chunk, and for a line end that has to become a newline. */
export const END_OF_CHUNK = -1;
export const LINE_END = -2;
