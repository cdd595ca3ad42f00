// `project.module(path)` is a string that cannot be spelled until it is known which file it lands in.
import type * as t from '@babel/types';
import { describe, misplaced } from '../text/errors.js';
import * as n from './nodes.js';

export interface ProjectPathOptions {
  /** The specifier with which this code imports a path from its project's folder. */
  specifierFor?(path: string): string;
}

/** A module path from a project's folder. */
export function projectPath(path: string): t.StringLiteral {
  const node = n.string(path);
  return { ...node, extra: { ...node.extra, inProject: true } };
}

export const isProjectPath = (node: t.Node): boolean => node.extra?.inProject === true;

/** What a path from a project's folder is called in the file that is being finished. */
export function projectSpecifier(path: string, { specifierFor }: ProjectPathOptions): string {
  if (specifierFor) return specifierFor(path);
  throw misplaced(
    `project.module(${describe(path)}) has a path only inside a file of a Project. Put this code in project.file(), or give the path as a string.`,
  );
}
