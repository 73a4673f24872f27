/** It goes through the same escaping as all text, so it has no double quotes, ampersands or angle brackets. */
export const STYLESHEET = `
body { max-width: 48rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; }
h1, h2, h3, h4, h5, h6 { line-height: 1.25; margin: 1.5em 0 0.5em; }
h4, h5, h6 { font-size: 1rem; }
h5 { font-style: italic; }
h6 { color: #59636e; }
p { margin: 0.75em 0; overflow-wrap: break-word; }
.spaced { white-space: pre-wrap; }
[role=doc-noteref] { margin-inline-start: 0.25em; }
li p, dd p, td p, th p, aside p, figure p { margin: 0.25em 0; }
li[data-marker]::marker { content: attr(data-marker) '\\a0'; }
dt { font-weight: bold; margin-top: 0.75em; }
pre { padding: 0.75rem 1rem; background: #f6f8fa; overflow-x: auto; }
blockquote { margin: 1em 0; padding: 0 1em; border-inline-start: 0.25em solid #d1d9e0; }
table { border-collapse: collapse; margin: 1em 0; }
td, th { border: 1px solid #d1d9e0; padding: 0.125em 0.75em; text-align: start; vertical-align: top; }
th { background: #f6f8fa; }
caption, figcaption { padding: 0.25em 0; color: #59636e; text-align: start; }
figure { margin: 1em 0; }
img { max-width: 100%; height: auto; }
aside { margin: 1em 0; padding: 0.5em 1em; border: 1px solid #d1d9e0; }
header, footer { color: #59636e; font-size: 0.875rem; }
.title { font-size: 2.5rem; }
.center { text-align: center; }
.end { text-align: end; }
.small-caps { font-variant-caps: small-caps; }
.all-caps { text-transform: uppercase; }
.equation { font-family: math, serif; }
.notes { margin-top: 2em; padding-top: 0.5em; border-top: 1px solid #d1d9e0; font-size: 0.875rem; }
`;
