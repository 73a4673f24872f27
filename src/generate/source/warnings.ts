import { type FileWarning, formatWarning } from '../../node/file-warning';
import { fileOf, type Node } from './node';

/** Something in an input that the generated code does not map or does not check. */
export type GenerateWarning = FileWarning;

/** Gathers warnings, each once. */
export class Warnings {
  private readonly byText = new Map<string, GenerateWarning>();

  constructor(private readonly listener: (warning: GenerateWarning) => void) {}

  get all(): GenerateWarning[] {
    return [...this.byText.values()];
  }

  /** A warning about something that is mapped all the same, and so is not listed in the module. */
  tell(node: Node, message: string): void {
    this.listener({ file: fileOf(node), line: node.line, column: node.column, message });
  }

  add(node: Node, message: string): void {
    const warning = { file: fileOf(node), line: node.line, column: node.column, message };
    const text = formatWarning(warning);
    if (this.byText.has(text)) return;
    this.byText.set(text, warning);
    this.listener({ ...warning });
  }
}
