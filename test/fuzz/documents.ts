import fc from 'fast-check';
import { encode } from 'saxbind';
import { catalog } from './model';

const WITH_DTD = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>\r
<!DOCTYPE catalog SYSTEM "outer.dtd" [
  <!ELEMENT catalog (title, (tag | part)*, b?)>
  <!ELEMENT title (#PCDATA | b)*>
  <!ENTITY % decl "<!ENTITY who 'é&#38;#60;'>"> %decl;
  <!ENTITY tags "<tag a='&who;'>&who;</tag>&#13;<!-- c --><![CDATA[x]]>">
  <!ENTITY ext PUBLIC "id" "ext.xml">
  <!NOTATION png SYSTEM "viewer"><?in dtd?>
  <!ATTLIST catalog xmlns CDATA #FIXED "urn:catalog" name (a | b) "a">
]>
<catalog flags=' 1 &#x30;'>\r\n<title>a &amp; 😀\r<![CDATA[ ]] ]]></title>&tags; &ext;<?p d?></catalog>
<!-- end -->`;

const EXTERNAL = {
  'outer.dtd': '<!ENTITY % on "INCLUDE"><!ENTITY % type "CDATA"><![%on;[<!ATTLIST tag b %type; "x">]]>',
  'ext.xml': '<?xml encoding="UTF-8"?><tag>&who;</tag>',
};

const TOKENS = [
  ...'<>&;%"\'[]/=:#?!-( )|\r\n\0é😀',
  '<!--',
  '-->',
  ']]>',
  '<![CDATA[',
  '&tags;',
  '%decl;',
  '&#x',
  '<a>',
  '</a>',
  'xmlns',
  '<?xml ',
  '<!DOCTYPE a [',
];

const mutation = fc.record({
  at: fc.noBias(fc.nat(5000)),
  drop: fc.nat(4),
  insert: fc.constantFrom('', '', ...TOKENS),
  copy: fc.nat(40),
});
const mutations = fc.array(mutation, { maxLength: 3 });

function mutate(text: string, changes) {
  return changes.reduce((result, { at, drop, insert, copy }) => {
    const index = at % (result.length + 1);
    return (
      result.slice(0, index) +
      (copy > 30 ? result.slice(index - copy, index) : insert) +
      result.slice(index + drop)
    );
  }, text);
}

/** A document that may be damaged anywhere, with the options to read it. */
export const damaged = fc
  .record({
    text: fc.oneof(
      fc.constant(WITH_DTD),
      catalog.map((instance) => encode(instance, { indent: 1 })),
    ),
    changes: mutations,
    outside: fc.oneof(fc.constant([]), mutations),
    form: fc.constantFrom('string', 'utf8', 'utf8', 'utf16le', 'latin1'),
    pedantic: fc.boolean(),
  })
  .map(({ text, changes, outside, form, pedantic }) => ({
    input: form === 'string' ? mutate(text, changes) : Buffer.from(mutate(text, changes), form),
    options: {
      pedantic,
      resolveExternal: ({ systemId }) => EXTERNAL[systemId] && mutate(EXTERNAL[systemId], outside),
    },
  }));
