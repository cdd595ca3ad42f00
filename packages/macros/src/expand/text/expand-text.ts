// Expands a file's text for a bundler. Only the ranges that change are written again.
import { GenerationError } from '@jswright/core';
import type { Input } from '../../worker/dependencies.js';
import { Component, OUTLINERS } from './components/component.js';
import { mayHoldMacros } from '../detect.js';
import { expandFile } from '../expansion.js';
import type { Settings } from '../options.js';
import { fileFor } from '../scopes.js';
import { findUses } from '../uses.js';
import { type Edit, Snapshot } from './edits.js';
import { Parser, type ScriptLanguage } from './parse.js';

export type Language = ScriptLanguage | keyof typeof OUTLINERS;

export interface ExpandedText {
  code: string;
  /** A source map, as JSON. */
  map: string;
}

interface Source {
  text: string;
  filename: string;
  language: Language;
}

const isComponent = (language: Language): language is keyof typeof OUTLINERS => language in OUTLINERS;

async function editsFor(
  { text, filename, language }: Source,
  settings: Settings,
  inputs: Input[],
): Promise<Edit[]> {
  const babel = await import('@babel/core');
  const parser = new Parser(babel, filename);
  const component = isComponent(language)
    ? new Component(text, await OUTLINERS[language](text, filename), parser)
    : undefined;
  const program = component?.program ?? parser.parse(text, language as ScriptLanguage);
  const file = fileFor(babel, program, text, filename);
  const snapshot = new Snapshot(text, program, babel.types.VISITOR_KEYS);
  component?.checkUses(findUses(file.path, settings.attribute));
  if (!expandFile(babel, file, settings, (found) => found.forEach((input) => inputs.push(input)))) return [];
  component?.adapt(file.path);
  return snapshot.edits().map((edit) => component?.escaped(edit) ?? edit);
}

/** Gives nothing for a file without macros. Adds what the file depends on to `inputs`, also if it fails. */
export async function expandText(
  source: Source,
  settings: Settings,
  inputs: Input[],
): Promise<ExpandedText | undefined> {
  const { text, filename } = source;
  if (!mayHoldMacros(text, settings.attribute)) return undefined;
  const edits = await editsFor(source, settings, inputs).catch((error: Error) => {
    if (!error.message.startsWith(filename)) error.message = `${filename}: ${error.message}`;
    if (error instanceof GenerationError) error.stack = `${error.name}: ${error.message}`;
    throw error;
  });
  if (edits.length === 0) return undefined;
  const { default: MagicString } = await import('magic-string');
  const output = new MagicString(text);
  for (const { start, end, text } of edits) {
    if (start === end) output.appendLeft(start, text);
    else output.update(start, end, text);
  }
  const map = output.generateMap({ source: filename, hires: 'boundary', includeContent: true });
  return { code: output.toString(), map: map.toString() };
}
