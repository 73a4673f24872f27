// Finds the property names that no user and no other package can see, so that the build for bundlers may shorten them.
// A name is internal only if the compiler traces each of its uses to a class or interface of the core that is not public.
import ts from 'typescript';

const CORE = /\/src\/(?:sax|dtd|input|metadata|validation|decode|write|preserve|encode)\//;
/** What JavaScript calls by itself. */
const PROTOCOLS = [
  'constructor',
  'toString',
  'toJSON',
  'valueOf',
  'then',
  'next',
  'return',
  'throw',
  'done',
  'value',
];
/** It describes the objects of another package. */
const FOREIGN = 'PrivateMembers';

const isPrivate = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;

/** The declarations that the entries export, and all that their signatures refer to. */
function publicDeclarations(checker, entries) {
  const found = new Set();
  const add = (symbol) => {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const node of target?.declarations ?? [])
      if (!node.getSourceFile().isDeclarationFile) found.add(node);
  };
  const visit = (node) => {
    if (ts.isBlock(node) || (ts.isClassElement(node) && isPrivate(node))) return;
    if (ts.isTypeReferenceNode(node)) add(checker.getSymbolAtLocation(node.typeName));
    if (ts.isTypeQueryNode(node)) add(checker.getSymbolAtLocation(node.exprName));
    if (ts.isExpressionWithTypeArguments(node)) add(checker.getSymbolAtLocation(node.expression));
    ts.forEachChild(node, visit);
  };
  for (const entry of entries) checker.getExportsOfModule(checker.getSymbolAtLocation(entry)).forEach(add);
  for (const node of found) visit(node);
  return found;
}

/** The symbols that a node's property name may stand for, or `undefined` if it names no property. */
function propertiesAt(checker, node) {
  const within = (type, name) => {
    const types = type?.isUnion() ? type.types : [type];
    return types.flatMap(
      (each) => (each && name.text && checker.getApparentType(each).getProperty(name.text)) ?? [],
    );
  };
  if (ts.isPropertyAccessExpression(node))
    return [node.name, [checker.getSymbolAtLocation(node.name) ?? []].flat()];
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) {
    const name = node.propertyName ?? node.name;
    return [name, within(checker.getTypeAtLocation(node.parent), name)];
  }
  if (ts.isObjectLiteralElement(node) && node.name && ts.isObjectLiteralExpression(node.parent))
    return [node.name, within(checker.getContextualType(node.parent), node.name)];
  if (
    (ts.isClassElement(node) ||
      ts.isTypeElement(node) ||
      ts.isParameterPropertyDeclaration(node, node.parent)) &&
    node.name
  ) {
    // A member that overrides or implements another package's is called by that package.
    const bases = (node.parent.heritageClauses ?? []).flatMap(({ types }) => types);
    const inherited = bases.flatMap((base) => within(checker.getTypeAtLocation(base), node.name));
    return [node.name, [{ declarations: [node] }, ...inherited]];
  }
  return undefined;
}

/** Gives the internal names, the most used first, and all the other names and strings in the source. */
export function internalNames(program, entryFiles) {
  const checker = program.getTypeChecker();
  const exposed = publicDeclarations(
    checker,
    entryFiles.map((file) => program.getSourceFile(file)),
  );
  const isInternal = (node) =>
    CORE.test(node.getSourceFile().fileName) &&
    !node.getSourceFile().isDeclarationFile &&
    (ts.isClassElement(node) || ts.isTypeElement(node) || ts.isParameter(node)) &&
    !ts.isObjectLiteralExpression(node.parent) &&
    node.parent.name?.text !== FOREIGN &&
    !ts.findAncestor(node, (above) => exposed.has(above));

  const uses = new Map();
  const kept = new Set(PROTOCOLS);
  const visit = (node) => {
    if (ts.isStringLiteralLike(node)) kept.add(node.text);
    const [name, symbols] = propertiesAt(checker, node) ?? [];
    const declarations = symbols?.flatMap((symbol) => symbol.declarations ?? []);
    if (name?.text && declarations.length > 0 && declarations.every(isInternal))
      uses.set(name.text, (uses.get(name.text) ?? 0) + 1);
    else if (name?.text) kept.add(name.text);
    ts.forEachChild(node, visit);
  };
  for (const file of program.getRootFileNames()) visit(program.getSourceFile(file));
  const names = [...uses.keys()].filter((name) => !kept.has(name)).sort((a, b) => uses.get(b) - uses.get(a));
  return { names, kept };
}
