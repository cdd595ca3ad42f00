// Expands a file's text for a bundler or for Node. Only the ranges that change are written again.
import { createRequire } from 'node:module';
import type * as Babel from '@babel/core';
import { GenerationError } from '@jswright/core';
import { editorAt, Reprinter, SourceText } from '@jswright/edit';
import type { BuildInput } from '../../worker/dependencies.js';
import { Component, OUTLINERS } from './components/component.js';
import type { Outline } from './components/outline.js';
import { mayHoldMacros } from '../detect.js';
import { expandBabelFile } from '../expansion.js';
import type { Settings } from '../options.js';
import { fileFor } from '../scopes.js';
import { findUses } from '../uses.js';

import { ScriptParser, type ScriptLanguage } from './parse.js';

export type SourceLanguage = ScriptLanguage | keyof typeof OUTLINERS;

export interface ExpandedText {
  code: string;
  /** A source map, as JSON. */
  map: string;
}

interface SourceFile<Language> {
  text: string;
  filename: string;
  language: Language;
}

const require = createRequire(import.meta.url);

const isComponent = (language: SourceLanguage): language is keyof typeof OUTLINERS => language in OUTLINERS;

function naming(filename: string, error: Error): never {
  if (!error.message.startsWith(filename)) error.message = `${filename}: ${error.message}`;
  if (error instanceof GenerationError) error.stack = `${error.name}: ${error.message}`;
  throw error;
}

function expand(
  { text, filename, language }: SourceFile<ScriptLanguage | Outline>,
  settings: Settings,
  inputs: BuildInput[],
): ExpandedText | undefined {
  // Most files have no macros, so Babel is loaded only now.
  const babel: typeof Babel = require('@babel/core');
  const parser = new ScriptParser(babel);
  const component = typeof language === 'string' ? undefined : new Component(text, language, parser);
  const program = component?.program ?? parser.parse(text, language as ScriptLanguage);
  const file = fileFor(babel, program, text, filename);
  const reprinter = new Reprinter(editorAt(file.path).tree, new SourceText(text, parser.comments), true);
  component?.checkUses(findUses(file.path, settings.attribute));
  if (!expandBabelFile(file, settings, (found) => found.forEach((input) => inputs.push(input))))
    return undefined;
  component?.adapt(file.path);
  const output = reprinter.print(component?.escaped.bind(component));
  const code = output.toString();
  return code === text ? undefined : { code, map: JSON.stringify(output.toMap(filename)) };
}

/** Gives nothing for a file without macros. Adds what the file depends on to `inputs`, also if it fails. */
export function expandScript(
  source: SourceFile<ScriptLanguage>,
  settings: Settings,
  inputs: BuildInput[],
): ExpandedText | undefined {
  if (!mayHoldMacros(source.text, settings.attribute)) return undefined;
  try {
    return expand(source, settings, inputs);
  } catch (error) {
    return naming(source.filename, error as Error);
  }
}

/** The same for a component too, whose framework's compiler must be loaded first. */
export async function expandText(
  source: SourceFile<SourceLanguage>,
  settings: Settings,
  inputs: BuildInput[],
): Promise<ExpandedText | undefined> {
  const { text, filename, language } = source;
  if (!isComponent(language)) return expandScript({ text, filename, language }, settings, inputs);
  if (!mayHoldMacros(text, settings.attribute)) return undefined;
  try {
    return expand({ text, filename, language: await OUTLINERS[language](text, filename) }, settings, inputs);
  } catch (error) {
    return naming(filename, error as Error);
  }
}
