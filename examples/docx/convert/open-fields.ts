interface Field {
  code: string;
  inResult: boolean;
  href?: string;
  /** The nearest field around it that is still in its code. */
  within?: Field;
}

/** The complex fields that have begun and not ended. They nest, and one may span paragraphs. */
export class OpenFields {
  private readonly stack: Field[] = [];

  /** Where text at this point links to. */
  get href(): string | undefined {
    return this.stack.at(-1)?.href;
  }

  begin(): void {
    this.stack.push({ code: '', inResult: false, href: this.href, within: this.unfinished });
  }

  /** The result of a field inside another's code is part of that code. */
  addCode(code: string): void {
    if (this.unfinished) this.unfinished.code += code;
  }

  /** Ends the innermost field's code, if that is still open. `apply` gives the address that its result links to. */
  endCode(apply: (code: string) => string | undefined): void {
    const field = this.stack.at(-1);
    if (!field || field.inResult) return;
    field.inResult = true;
    field.href = apply(field.code) ?? field.href;
  }

  end(): void {
    this.stack.pop();
  }

  private get unfinished(): Field | undefined {
    const field = this.stack.at(-1);
    return field?.inResult ? field.within : field;
  }
}
