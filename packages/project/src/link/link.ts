import type * as t from '@babel/types';
import type { Extension } from '../languages.js';
import { Linker } from './linker.js';

export const linkFiles = (
  programs: Map<string, t.Program>,
  extension: Extension,
): ReturnType<Linker['linked']> => new Linker(programs, { extension }).linked();
