// Turns imports into calls of `require`. An import that may change, or be unset in a cycle, is read
// from its module at each use. Any other becomes a constant.
import type * as t from '@babel/types';
import { misplaced } from '../text/errors.js';
import { withCommentsOf } from '../tree/comments.js';
import * as n from '../tree/nodes.js';
import { nameIn } from '../scope/modules.js';
import type { Reference } from '../scope/model.js';
import { nameFromHint, WRAPPER_NAMES } from '../scope/name-generator.js';
import { asTypes, type ExportEntry, type ModuleRecord, type ModuleRequest } from './module-record.js';
import { checkUse, readFrom, readsName, unwrapDynamic } from './references.js';
import type { Runtime } from './runtime.js';
import { kindOfRequest, type SourceKind } from './sources.js';
import { isHoisted, isType, isValue, type ModuleUsage } from './usage.js';
import type { Export } from './exports.js';

type Specifier = (t.ImportDeclaration | t.ExportNamedDeclaration)['specifiers'][number];

/** The ways to hold a required module: as it is, as the holder of its `default`, or as a namespace object. */
type View = 'exports' | 'withDefault' | 'namespaceOf';

/** One declaration that loads a module, and what is made of it. */
interface Load {
  request: ModuleRequest;
  kind: SourceKind;
  constants: Specifier[];
  /** The variables that hold the module. */
  holders: Map<View, string>;
  /** Whether a cycle may read one of those before its `require` has returned. */
  isReadEarly?: boolean;
  /** Whether only types came of it, so that TypeScript would not load the module. */
  isErased?: boolean;
}

/** A name from a module, or with `*` all of it. `local` is its variable, unless it is only re-exported. */
interface LiveImport {
  load: Load;
  imported: string;
  local: string | undefined;
}

/** What the classic JSX transforms call without the code naming it. */
const JSX_FACTORIES = new Set(['React', 'h', 'Fragment', 'createElement', 'jsx']);

/** Node finds re-exports by looking for calls of this name, which TypeScript writes too. */
export const EXPORT_STAR = '__exportStar';

const id = n.identifier;

const viewFor = (imported: string): View =>
  imported === '*' ? 'namespaceOf' : imported === 'default' ? 'withDefault' : 'exports';

function importedBy(specifier: Specifier): string {
  if (specifier.type === 'ImportSpecifier') return nameIn(specifier.imported);
  if (specifier.type === 'ExportSpecifier') return nameIn(specifier.local);
  return specifier.type.endsWith('NamespaceSpecifier') ? '*' : 'default';
}

const localOf = (specifier: Specifier): string | undefined =>
  'exported' in specifier ? undefined : specifier.local.name;

const isStar = ({ request }: Load): boolean => request.type === 'ExportAllDeclaration';

const required = ({ request }: Load): t.Expression =>
  n.call(id('require'), [structuredClone(request.source!)]);

export class Imports {
  /** `import type` for the imports that types name, and that are no longer variables. */
  readonly #types: t.Statement[] = [];
  readonly #loads: Load[];
  /** The imports that are read at each use, by their local name or their re-exporting specifier. */
  readonly #live = new Map<ExportEntry, LiveImport>();
  /** The constants that hold re-exports. */
  readonly #held = new Map<ExportEntry, string>();
  readonly #usage: ModuleUsage;
  readonly #runtime: Runtime;
  readonly #exported: ReadonlySet<ExportEntry>;

  /** Whether the module has exports that a module which it imports by path may ask for. */
  readonly #isOpen: boolean;
  /** Whether that module can call its functions before its first statement. */
  readonly #runsEarly: boolean;

  constructor(record: ModuleRecord, usage: ModuleUsage, runtime: Runtime) {
    const { requests, exports } = record;
    this.#usage = usage;
    this.#runtime = runtime;
    this.#exported = new Set(exports.values());
    this.#loads = requests.map((request) => ({
      request,
      kind: kindOfRequest(request),
      constants: [],
      holders: new Map(),
    }));
    this.#isOpen = exports.size > 0 && this.#loads.some(({ kind }) => kind === 'local');
    this.#runsEarly = this.#isOpen && [...this.#exported].some((entry) => record.isFunction(entry));
    const last = this.#loads.findLast(({ kind }) => kind !== 'fixed');
    for (const load of this.#loads) this.#sort(load, load === last);
  }

  get hasStars(): boolean {
    return this.#loads.some(isStar);
  }

  /** Whether to be ready for a module that this one loads to load it in turn. */
  get mayCycle(): boolean {
    const live = new Set([...this.#live.values()].map(({ load }) => load));
    const leadsBack = (load: Load): boolean =>
      load.kind === 'local' || (load.kind === 'package' && live.has(load));
    return this.hasStars || this.#loads.some((load) => !load.isErased && leadsBack(load));
  }

  /** Whether an import stays a variable of this name. */
  declares(name: string): boolean {
    return this.#loads.some(({ constants }) => constants.some((specifier) => localOf(specifier) === name));
  }

  /** Rewrites each use of a live import. */
  rewriteUses(): void {
    for (const binding of this.#live.values()) {
      if (binding.local === undefined) continue;
      if (this.#usage.callsEval) {
        throw misplaced(
          `In CommonJS the import ${binding.local} is no variable, so eval() could not see it. Use \`format: 'esm'\`, or call globalThis.eval().`,
        );
      }
      for (const use of this.#usage.usesOf(binding.local).filter(isValue)) {
        const { load, imported } = binding;
        const view = imported === '*' && readsName(use) ? 'exports' : viewFor(imported);
        readFrom(this.#holder(load, view, this.#runsEarly && isHoisted(use)), imported, use, this.#runtime);
      }
    }
    for (const node of this.#usage.dynamicImports) unwrapDynamic(node, this.#runtime);
  }

  /** An export, if it comes from another module. */
  reexport(entry: ExportEntry): Export | undefined {
    const [binding, held] = [this.#live.get(entry), this.#held.get(entry)];
    if (!binding) return held ? { value: id(held), kind: 'constant' } : undefined;
    const { load, imported } = binding;
    const holder = id(this.#holder(load, viewFor(imported), this.#isOpen));
    return { value: imported === '*' ? holder : this.#runtime.member(holder, imported), kind: 'live' };
  }

  /** The statements that load the modules, in their order. */
  statements(): t.Statement[] {
    const placeholders: t.Statement[] = [];
    const made = new Map(this.#loads.map((load) => [load, this.#statementsFor(load, placeholders)]));
    if (this.hasStars) {
      const loaders = this.#loads.filter(isStar).map((load) => n.arrow([], required(load)));
      placeholders.push(
        n.declare('const', id(EXPORT_STAR), this.#runtime.call('starExporter', n.array(loaders))),
      );
    }
    // Loading a fixed module has no effects, and a cycle may need it at once.
    const first = this.#isOpen ? this.#loads.filter(({ kind }) => kind === 'fixed') : [];
    const loading = [...new Set([...first, ...this.#loads])].flatMap((load) => made.get(load)!);
    return this.#types.concat(placeholders, loading);
  }

  /** A holder that a cycle may read before it is loaded is declared among the `placeholders`. */
  #statementsFor(load: Load, placeholders: t.Statement[]): t.Statement[] {
    const statements = this.#constants(load);
    const isEarly = load.kind !== 'fixed' && load.isReadEarly;
    for (const [view, name] of load.holders) {
      const value = (): t.Expression =>
        view === 'exports' ? required(load) : this.#runtime.call(view, required(load));
      if (isEarly)
        placeholders.push(
          n.declare('let', id(name), this.#runtime.call('untilLoaded', n.arrow([], value()))),
        );
      statements.push(
        isEarly ? n.statement(n.assign(id(name), value())) : n.declare('const', id(name), value()),
      );
    }
    if (isStar(load)) statements.push(n.statement(n.call(id(EXPORT_STAR), [required(load)])));
    if (statements.length === 0 && !load.isErased) statements.push(n.statement(required(load)));
    return statements.map((node, index) => (index === 0 ? withCommentsOf(load.request, node) : node));
  }

  /** Decides for each name of a declaration whether it is live or a constant. */
  #sort(load: Load, isLast: boolean): void {
    const { request } = load;
    if (request.type === 'ExportAllDeclaration') return;
    const specifiers: Specifier[] = request.specifiers;
    // What a package exports cannot change before more code has run.
    const isSteady =
      load.kind === 'fixed' ||
      (load.kind === 'package' && isLast && specifiers.every((each) => this.#isReadFirst(each)));
    let values = 0;
    for (const specifier of specifiers) {
      const local = localOf(specifier);
      const uses = local === undefined ? [] : this.#usage.usesOf(local);
      uses.forEach(checkUse);
      const isTypeOnly =
        uses.length > 0 &&
        !uses.some(isValue) &&
        !this.#exported.has(local!) &&
        !this.#isJsxFactory(local, load);
      const isConstant = this.#canBeConstant(specifier, load, isSteady);
      if (isConstant || !isTypeOnly) values++;
      if (isConstant) {
        load.constants.push(specifier);
        if (local === undefined)
          this.#held.set(specifier as ExportEntry, this.#runtime.names.take('reexport'));
        continue;
      }
      if (!isTypeOnly)
        this.#live.set(local ?? (specifier as ExportEntry), { load, imported: importedBy(specifier), local });
      if (!uses.every(isValue)) this.#types.push(asTypes(request, [specifier]));
    }
    load.isErased = specifiers.length > 0 && values === 0;
  }

  #canBeConstant(specifier: Specifier, load: Load, isSteady: boolean): boolean {
    const local = localOf(specifier);
    const isWhole = importedBy(specifier) === '*';
    if (local === undefined) return isSteady && !isWhole;
    if (this.#isJsxFactory(local, load)) return true;
    const uses = this.#usage.usesOf(local);
    // A constant cannot stand for a type.
    if (WRAPPER_NAMES.has(local) || local === EXPORT_STAR || uses.some(isType)) return false;
    if (!isWhole) return isSteady;

    const isNamed = (use: Reference): boolean =>
      readsName(use) && !(this.#runsEarly && isHoisted(use) && load.kind !== 'fixed');
    return !this.#exported.has(local) && uses.every(isNamed);
  }

  #isReadFirst(specifier: Specifier): boolean {
    const local = localOf(specifier);
    if (local === undefined || this.#exported.has(local)) return false;
    return this.#usage.usesOf(local).every((use) => this.#usage.runsFirst(use) || !isValue(use));
  }

  #isJsxFactory(local: string | undefined, { kind }: Load): boolean {
    const { pragmas } = this.#runtime.options;
    if (local === undefined || !pragmas) return false;
    // A compiler's settings may name any factory, which then looks like an import that nothing uses.
    const isUnused =
      kind === 'package' && this.#usage.usesOf(local).length === 0 && !this.#exported.has(local);
    return isUnused || JSX_FACTORIES.has(local) || pragmas.has(local);
  }

  #holder(load: Load, view: View, isReadEarly: boolean): string {
    load.isReadEarly ||= isReadEarly;
    if (!load.holders.has(view)) {
      const path = load.request.source!.value.replace(/(\/index)?\.[cm]?[jt]sx?$/, '');
      const file = nameFromHint(path.split(/[/:]/).at(-1)!).replace(/^_/, '');
      const suffix = { exports: '', withDefault: 'Default', namespaceOf: 'Namespace' }[view];
      load.holders.set(view, this.#runtime.names.take(`_${file}${suffix}`));
    }
    return load.holders.get(view)!;
  }

  #constants(load: Load): t.Statement[] {
    const statements: t.Statement[] = [];
    const properties: t.ObjectProperty[] = [];
    for (const specifier of load.constants) {
      const imported = importedBy(specifier);
      const name = id(localOf(specifier) ?? this.#held.get(specifier as ExportEntry)!);
      const declare = (value: t.Expression): number =>
        statements.push(withCommentsOf(specifier, n.declare('const', name, value)));
      if (imported === '*') declare(required(load));
      else if (imported === 'default') declare(this.#runtime.call('defaultOf', required(load)));
      else if (specifier.type !== 'ImportSpecifier')
        declare(n.member(required(load), this.#runtime.string(imported)));
      else {
        const { imported: key, local: value } = specifier;
        const shorthand = imported === value.name;
        properties.push({ type: 'ObjectProperty', key, value, computed: false, shorthand });
      }
    }
    if (properties.length > 0)
      statements.push(n.declare('const', { type: 'ObjectPattern', properties }, required(load)));
    return statements;
  }
}
