import type { Block, Document, Note } from '../model/document';
import { renderBlocks } from './render-blocks';
import type { AssetUrls } from './render-inlines';
import { STYLESHEET } from './stylesheet';
import { type Markup, serialize, tag } from './tag';

// A second line of defence: the page runs nothing, and loads only its own images.
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data: file:";

/** A whole HTML page. `name` is its title if the document has none. */
export function renderPage(document: Document, name: string): string {
  const urls = new Map(document.assets.map((asset) => [asset.name, asset.url]));
  const region = (element: string, blocks: Block[]): Markup =>
    blocks.length > 0 && tag(element, {}, renderBlocks(blocks, urls));
  const head = [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    tag('title', {}, document.title ?? name),
    tag('style', {}, STYLESHEET),
  ];
  const body = [
    region('header', document.pageHeaders),
    region('main', document.blocks),
    renderNotes(document.notes, urls),
    region('footer', document.pageFooters),
  ];
  const page = tag('html', { lang: document.language }, tag('head', {}, head), tag('body', {}, body));
  return `<!DOCTYPE html>\n${serialize(page)}`;
}

function renderNotes(notes: Note[], urls: AssetUrls): Markup {
  const items = notes.map(({ id, label, author, blocks }) =>
    tag(
      'li',
      { id, 'data-marker': `${label}.` },
      author && tag('cite', {}, author),
      renderBlocks(blocks, urls),
    ),
  );
  return items.length > 0 && tag('section', { class: 'notes' }, tag('ol', {}, items));
}
