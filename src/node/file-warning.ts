/** Something in a file that is passed over, with its place. */
export interface FileWarning {
  file: string;
  line: number;
  column: number;
  message: string;
}

export function formatWarning({ file, line, column, message }: FileWarning): string {
  return `${file}:${line}:${column}: ${message}`;
}

/** Where a warning goes when nobody listens. */
export function emitWarning(warning: FileWarning): void {
  process.emitWarning(formatWarning(warning), 'SaxbindWarning');
}
