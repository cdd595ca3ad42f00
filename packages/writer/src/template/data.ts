import { type Code, describe, invalidArgument, isCode } from '@jswright/core';
import { dataNode, type DumpOptions } from '@jswright/dumper';
import { Handover } from './calls/handover.js';
import { dumped } from './values/types.js';

/** A value dumped with options, as `Code` for any hole, `Writer` or macro. The value is read at once. */
export function data(value: unknown, options: DumpOptions = {}): Code {
  if (typeof options !== 'object' || options === null) {
    throw invalidArgument(`data() takes options after its value, not ${describe(options)}.`);
  }
  if (isCode(value)) return value;
  const handover = new Handover();
  const node = dataNode(value, options, { onCode: (code) => handover.take(code) });
  dumped.add(node);
  return handover.toCode(node);
}
