// Each form that can carry any value, as a function from the value to its source and what that evaluates to.
import { dump, dumpModule, jsdump, jsodump } from 'jswright/dumper';
import { evaluate, run } from '@jswright/testing/run';

export const FORMS = {
  literal(value, options) {
    const source = dump(value, options);
    return { source, program: `(${source})`, result: evaluate(source) };
  },
  module(value, options) {
    const source = dumpModule(value, { ...options, format: 'cjs' });
    const module = {};
    run(source, { module });
    return { source, program: source, result: module.exports };
  },
  lines(value, options) {
    const source = jsdump('x', value, options);
    return { source, program: source, result: run(`${source}\nreturn x;`) };
  },
};

/** With the form for records, which carries the value as one record's attribute. */
export const ALL_FORMS = {
  ...FORMS,
  records(value, options) {
    const source = jsodump({ ...options, protoName: 'Row', data: [{ value }] });
    return { source, program: source, result: run(`${source}\nreturn Row0.value;`) };
  },
};
