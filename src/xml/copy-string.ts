/** The same text as one flat string of its own: not a slice that keeps its source alive, nor a tree of joined pieces. */
export function copyString(text: string): string {
  return ` ${text}`.slice(1);
}
