// TypeScript keeps types and values apart, so one name may be both, and mean two things.
import type * as t from '@babel/types';
import { isType } from './babel.js';
import type { NodePath } from './path.js';

/**
 * What a name stands for. `erased` is a value that is named only for the compiler, as after a type's
 * `typeof` or in an ambient declaration. `both` takes in all that has the name, as an export list does.
 */
export type Meaning = 'value' | 'type' | 'erased' | 'both';

// Not keyed by `t.Node['type']`, since each major of Babel has only some of these.
const MEANINGS = new Map<string, Record<string, Meaning>>(
  Object.entries<Record<string, Meaning>>({
    TSTypeReference: { typeName: 'type' },
    TSExpressionWithTypeArguments: { expression: 'type' },
    TSInterfaceHeritage: { expression: 'type' },
    TSClassImplements: { expression: 'type' },
    TSTypeAliasDeclaration: { id: 'type' },
    TSInterfaceDeclaration: { id: 'type' },
    TSTypeParameter: { name: 'type' },
    TSMappedType: { key: 'type' },
    ClassDeclaration: { id: 'both' },
    ClassExpression: { id: 'both' },
    TSEnumDeclaration: { id: 'both' },
    TSModuleDeclaration: { id: 'both' },
    TSImportEqualsDeclaration: { id: 'both', moduleReference: 'both' },
    TSExportAssignment: { expression: 'both' },
    ImportSpecifier: { local: 'both' },
    ImportDefaultSpecifier: { local: 'both' },
    ImportNamespaceSpecifier: { local: 'both' },
    ExportSpecifier: { local: 'both' },
    ExportDefaultDeclaration: { declaration: 'both' },
  }),
);

/** The meaning that a field gives to the name or path in it, where that is not a value's. */
export const meaningOfField = ({ parent, field }: NodePath): Meaning | undefined =>
  parent && MEANINGS.get(parent.type)?.[field];

const SIGNATURES = new Set<t.Node['type']>([
  'TSInterfaceBody',
  'TSDeclareFunction',
  'TSDeclareMethod',
  'TSIndexSignature',
]);

/** Whether compiling leaves nothing of what stands here. */
export function isErased(path: NodePath): boolean {
  for (let at = path; at.parent; at = at.above!) {
    const { parent } = at;
    if (isType(parent) || SIGNATURES.has(parent.type) || (parent as t.ClassDeclaration).declare) return true;
  }
  return false;
}

/** The meaning of a name that stands here. The first name of a path, such as `A.B`, takes the path's. */
export function meaningAt(path: NodePath): Meaning {
  let at = path;
  while (
    at.parent?.type === 'TSQualifiedName' ||
    (at.field === 'object' && at.parent!.type === 'MemberExpression')
  )
    at = at.above!;
  const meaning = meaningOfField(at);
  const isPathOfValues = meaning === 'both' && path.parent!.type === 'MemberExpression';
  if (meaning && !isPathOfValues) return meaning;
  return isErased(path) ? 'erased' : 'value';
}

const isDecorated = (node: t.Node): boolean => Boolean((node as t.ClassMethod).decorators?.length);

/** Whether a type is in the signature of a decorated member, where `emitDecoratorMetadata` makes a value of it. */
export function isInMetadata(path: NodePath): boolean {
  let member: Partial<t.ClassMethod> | undefined;
  let isInClass = false;
  for (let at: NodePath | undefined = path; at; at = at.above) {
    const { parent, field } = at;
    if (isInClass) return isDecorated(parent!);
    if (parent?.type === 'ClassBody') {
      if (isDecorated(member as t.Node) || member!.params?.some(isDecorated)) return true;
      if (member!.kind !== 'constructor') return false;
      isInClass = true;
    } else if (field === 'body' || field === 'value' || parent?.type === 'TSTypeParameterInstantiation')
      break;
    member = parent as t.ClassMethod;
  }
  return false;
}

/** Whether a declaration gives its name to a type alone, which leaves that name free for a value. */
export function declaresOnlyTypes(node: t.Node): boolean {
  switch (node.type) {
    case 'TSTypeAliasDeclaration':
    case 'TSInterfaceDeclaration':
      return true;
    case 'ExportNamedDeclaration':
      return Boolean(node.declaration) && declaresOnlyTypes(node.declaration!);
    case 'TSModuleDeclaration':
      return Boolean(node.body) && declaresOnlyTypes(node.body!);
    case 'TSModuleBlock':
      return node.body.every(declaresOnlyTypes);
    default:
      return false;
  }
}
