// Which variables a node declares for its children. Module code is strict, so a function in a block
// belongs to that block. Types have names of their own, which hide no variable.
import type * as t from '@babel/types';
import { eachChild, isExpression, isFunction, isType } from '../tree/babel.js';
import { nameIn } from '../scope/modules.js';

/** The variables that a parameter or a declarator's pattern declares. */
function namesInPattern(node: t.Node | null | undefined): string[] {
  switch (node?.type) {
    case 'Identifier':
      return [node.name];
    case 'ObjectPattern':
      return node.properties.flatMap(namesInPattern);
    case 'ArrayPattern':
      return node.elements.flatMap(namesInPattern);
    case 'ObjectProperty':
      return namesInPattern(node.value);
    case 'AssignmentPattern':
      return namesInPattern(node.left);
    case 'RestElement':
      return namesInPattern(node.argument);
    case 'TSParameterProperty':
      return namesInPattern(node.parameter);
    default:
      return [];
  }
}

/** The variables that one statement declares, apart from those in its blocks. */
export function namesDeclaredBy(node: t.Node | null | undefined): string[] {
  switch (node?.type) {
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesInPattern(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSDeclareFunction':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
    case 'TSImportEqualsDeclaration':
      return namesInPattern(node.id);
    case 'ExportNamedDeclaration':
      return namesDeclaredBy(node.declaration);
    case 'ImportDeclaration':
      return node.specifiers.map(({ local }) => local.name);
    default:
      return [];
  }
}

/** The variables of a body that `var` belongs to. */
export function namesOfBody(body: t.Statement[]): string[] {
  const names = body.flatMap(namesDeclaredBy);
  const findVars = (node: t.Node): void => {
    if (node.type === 'VariableDeclaration' && node.kind === 'var') {
      for (const name of namesDeclaredBy(node)) names.push(name);
    }
    const isClosed = isFunction(node) || node.type === 'ClassBody' || node.type === 'TSModuleBlock';
    if (!isClosed && !isExpression(node) && !isType(node)) eachChild(node, findVars);
  };
  body.forEach(findVars);
  return names;
}

const namesOfMembers = (members: t.TSEnumMember[] = []): string[] => members.map(({ id }) => nameIn(id));

/** `var` is left out: it belongs to the body around the block. */
const namesOfBlock = (statements: (t.Node | null | undefined)[]): string[] =>
  statements.flatMap((node) =>
    node?.type === 'VariableDeclaration' && node.kind === 'var' ? [] : namesDeclaredBy(node),
  );

function namesOfFunction(node: t.Function, field: string): string[] {
  if (field === 'key' || field === 'decorators') return [];
  const own = node.type === 'FunctionExpression' ? namesInPattern(node.id) : [];
  if (field === 'id') return own;
  return own.concat(
    node.type === 'ArrowFunctionExpression' ? [] : ['arguments'],
    node.params.flatMap(namesInPattern),
    // The default values of parameters cannot see the variables of the body.
    field === 'body' && node.body.type === 'BlockStatement' ? namesOfBody(node.body.body) : [],
  );
}

/** The variables that `node` brings into scope for what it holds in `field`. */
export function namesInScopeOf(node: t.Node, field: string): string[] | undefined {
  if (isFunction(node)) return namesOfFunction(node, field);
  switch (node.type) {
    case 'BlockStatement':
      return namesOfBlock(node.body);
    case 'StaticBlock':
    case 'TSModuleBlock':
      return namesOfBody(node.body);
    case 'SwitchStatement':
      return field === 'cases' ? namesOfBlock(node.cases.flatMap(({ consequent }) => consequent)) : undefined;
    case 'ForStatement':
      return namesOfBlock([node.init]);
    case 'ForInStatement':
    case 'ForOfStatement':
      return namesOfBlock([node.left]);
    case 'CatchClause':
      return namesInPattern(node.param);
    case 'ClassExpression':
      return namesInPattern(node.id);
    default:
      // Babel 7 lists an enum's members in its declaration, and Babel 8 in a body of their own.
      return field === 'members' && !isType(node)
        ? namesOfMembers((node as t.TSEnumDeclaration).members)
        : undefined;
  }
}
