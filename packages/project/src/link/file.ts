// One file while it is linked: the names that are fixed in it, and the exports that it gains.
import type * as t from '@babel/types';
import {
  append,
  asComponentName,
  checkSize,
  exportName,
  exportOf,
  flatten,
  identityOf,
  marked,
  markOf,
  n,
  NameGenerator,
  nameIn,
  type NameNode,
  TYPE_KEYWORDS,
  TYPE_OPERATORS,
  withoutExport,
} from '@jswright/core';
import type { FileLanguage } from '@jswright/writer';
import { languageOf } from '../languages.js';
import { FileSymbols, isExported, type TopName } from './symbols.js';

/** `await` would call an export named `then`, and CommonJS keeps `__esModule` for itself. */
const UNEXPORTABLE = new Set(['then', '__esModule']);

/** An export that the user wrote. */
export interface PublicExport {
  file: LinkedFile;
  /** Absent for a plain name. */
  identity?: object;
  /** Whether it may be another module's export, passed on. */
  isPassedOn: boolean;
  /** Whether `unique` or `named` spelled it. */
  isMade: boolean;
}

const isMade = (node: t.Node): boolean => ['unique', 'named'].includes(markOf(node)?.kind ?? '');

export class LinkedFile {
  readonly language: FileLanguage;
  readonly statements: t.Statement[];
  readonly symbols: FileSymbols;
  readonly hasStar: boolean;
  /** The `.d.ts` file that describes this one, or the other way round. */
  twin: LinkedFile | undefined;
  /** Whether it is a `.d.ts` file that describes no file of the project. */
  isLoneDeclaration = false;
  /** By exported name. */
  readonly publicExports = new Map<string, PublicExport>();
  /** Those of them that no declaration makes. */
  readonly listedNames = new Set<string>();
  /** The name under which each identity that it declares is exported. */
  readonly exportNames = new Map<object, string>();
  /** What stands for each name that is imported, or whose spelling is fixed. */
  readonly replacements = new Map<object, t.Identifier>();
  readonly #flat: ReturnType<typeof flatten>;
  readonly #names = new NameGenerator((name) => this.symbols.spelled.has(name));
  /** The `named` that it declares, by spelling. */
  readonly #named = new Map<string, object[]>();
  readonly #prefixed = new Set<t.Statement>();
  readonly #added: t.Statement[] = [];
  /** The final spelling of each `named`, in the whole project. */
  #spellings: ReadonlyMap<object, string> = new Map();

  constructor(
    readonly path: string,
    program: t.Program,
  ) {
    checkSize(program);
    this.language = languageOf(path);
    this.#flat = flatten([program], [], true);
    this.statements = this.#flat.statements;
    this.symbols = new FileSymbols(this.statements);
    this.hasStar = this.statements.some(({ type }) => type === 'ExportAllDeclaration');
  }

  get hasAddedExports(): boolean {
    return this.#prefixed.size + this.#added.length > 0;
  }

  /** This file, and its twin if that declares the name too. */
  filesDeclaring(identity: object): LinkedFile[] {
    return this.twin?.symbols.declared.has(identity) ? [this, this.twin] : [this];
  }

  /** Notes the names that must stay as they are, before any unique one is spelled. */
  reserveNames(spellings: ReadonlyMap<object, string>): void {
    this.#spellings = spellings;
    const { declared, listed, plain, spelled } = this.symbols;
    for (const [identity, { node }] of declared) {
      const [mark, spelling] = [markOf(node), this.#spellings.get(identity)];
      if (mark?.kind !== 'named') continue;
      spelled.add(spelling!);
      append(this.#named, spelling!, identity);
      this.replacements.set(identity, marked(spelling!, { ...mark, numbered: false }));
    }
    for (const [name, { isPublic, binding }] of plain) {
      const isPassedOn = binding.declarations[0].kind === 'import';
      if (isPublic) this.publicExports.set(name, { file: this, isPassedOn, isMade: false });
    }
    for (const { name: written, local, isTypeOnly } of listed) {
      const [name, identity] = [this.#listedName(written, local), local && identityOf(local)];
      const isImport = local && plain.get(local.name)?.binding.declarations[0].kind === 'import';
      spelled.add(name);
      this.listedNames.add(name);
      this.publicExports.set(name, {
        file: this,
        identity,
        isPassedOn: !local || markOf(local)?.kind === 'import' || (!identity && isImport === true),
        isMade: local?.name === written && isMade(local),
      });
      const own = identity && declared.get(identity);
      if (!own || own.isPublic || name === 'default') continue;
      // A list exports all that has the spelling, such as a value and its type.
      const sharing = this.#named.get(this.#spellings.get(identity)!);
      for (const each of sharing ?? [identity])
        if (!isTypeOnly || (sharing && !declared.get(each)!.isValue)) this.exportNames.set(each, name);
    }
  }

  /** Spells the names that are exported or `needed`, in their order. */
  spellNames(needed: (identity: object) => boolean): void {
    for (const [identity, { node, isPublic }] of this.symbols.declared) {
      // An export that nothing imports is named here too, so that no name depends on what others import.
      if (!isPublic && (this.exportNames.has(identity) || !needed(identity))) continue;
      const name = this.localName(identity);
      if (!isPublic) continue;
      this.publicExports.set(name, { file: this, identity, isPassedOn: false, isMade: isMade(node) });
      this.exportNames.set(identity, name);
    }
  }

  /** The name of a top-level declaration, which is fixed from now on. */
  localName(identity: object): string {
    const name = this.symbols.declared.get(identity)!;
    const known = this.replacements.get(identity) ?? (markOf(name.node) ? undefined : name.node);
    if (known) return known.name;
    const files = this.filesDeclaring(identity);
    const hint = name.node.name;
    const base = this.symbols.tags.has(identity) ? asComponentName(hint) : hint;
    const local = this.freeName(base, (each) => files.every((file) => file.#claim(each, identity)));
    for (const file of files) file.replacements.set(identity, n.identifier(local));
    return local;
  }

  /** A name like `base` that nothing else in this file has, and that `suits`. */
  freeName(base: string, suits: (name: string) => boolean): string {
    for (;;) {
      const name = this.#names.take(base);
      if (suits(name)) return name;
    }
  }

  /** Whether a name can be exported for a declaration without harm. */
  canExport(name: string, { node, isValue }: TopName): boolean {
    const isReserved = this.#named.has(name) && markOf(node)?.kind !== 'named';
    return !isReserved && !(isValue && UNEXPORTABLE.has(name));
  }

  /** Exports a declaration under `name`, as far as it is not yet. */
  export(identity: object, name: string): void {
    const { node, statements, isValue } = this.symbols.declared.get(identity)!;
    this.exportNames.set(identity, name);
    // A `var` may be declared many times, but exported only once.
    const vars = statements.filter((each) => withoutExport(each).type === 'VariableDeclaration');
    const repeats = new Set(vars.some(isExported) ? vars : vars.slice(1));
    const missing = statements.filter((each) => !isExported(each) && !repeats.has(each));
    if (this.localName(identity) === name && missing.every((each) => this.symbols.exportable.has(each))) {
      for (const statement of missing) this.#prefixed.add(statement);
    } else this.#list(bare(node), name, isValue ? 'value' : 'type');
  }

  /** Exports the value of a `declare const`, which leaves no variable to export. */
  exportCopy(identity: object, name: string): void {
    const { node } = this.symbols.declared.get(identity)!;
    const copy = marked(node.name, { kind: 'unique' });
    this.exportNames.set(identity, name);
    this.#added.push(n.declare('const', copy, bare(node)));
    this.#list(copy, name, 'value');
  }

  /** Adds `export {}`. */
  makeModule(): void {
    this.#added.push(n.exportList([]));
  }

  toProgram(): t.Program {
    const { banner, directives, interpreter } = this.#flat;
    const body = this.statements.map((node) =>
      this.#prefixed.has(node) ? exportOf(node as t.Declaration) : this.#withNumbers(node),
    );
    const inner = { ...n.program([...body, ...this.#added], directives), innerComments: banner };
    return { ...n.program([inner]), interpreter };
  }

  /** Takes a name for a top-level declaration, if it suits that and is free. */
  #claim(name: string, identity: object): boolean {
    const declared = this.symbols.declared.get(identity)!;
    const { isType, isNamespace } = declared.binding;
    const isKeyword = TYPE_KEYWORDS.has(name) || TYPE_OPERATORS.has(name);
    if (isKeyword && this.language.typescript && (isType || isNamespace)) return false;
    if (!this.canExport(name, declared) || this.symbols.spelled.has(name)) return false;
    this.symbols.spelled.add(name);
    return true;
  }

  #list(local: t.Identifier, name: string, exportKind: 'type' | 'value'): void {
    this.#added.push({ ...n.exportList([n.exportSpecifier(local, exportName(name))]), exportKind });
  }

  /** `export { name }` was written before the name had its number. */
  #listedName(written: string, local: t.Identifier | undefined): string {
    if (local?.name !== written) return written;
    if (markOf(local)?.kind === 'unique' && written === 'then') return `${written}2`;
    return this.#spellings.get(identityOf(local)!) ?? written;
  }

  #withNumbers(statement: t.Statement): t.Statement {
    if (statement.type !== 'ExportNamedDeclaration' || statement.source) return statement;
    const specifiers = (statement.specifiers as t.ExportSpecifier[]).map((specifier) => {
      const written = nameIn(specifier.exported);
      const name = this.#listedName(written, specifier.local);
      return name === written ? specifier : { ...specifier, exported: exportName(name) };
    });
    return { ...statement, specifiers };
  }
}

/** A use of the name that `node` declares, without its type and comments. */
const bare = ({ name, extra }: NameNode): t.Identifier => ({ type: 'Identifier', name, extra });
