// A typed API client, generated from a small schema.
import { type Code, Writer, expr, ident, stmt } from 'jswright';

type Field = 'string' | 'number' | 'boolean' | { model: string } | { list: Field } | { oneOf: string[] };

interface Endpoint {
  summary: string;
  method: 'GET' | 'POST';
  /** A part that starts with a colon is a parameter. */
  path: string;
  body?: Field;
  result: Field;
}

const models: Record<string, Record<string, Field>> = {
  Draft: { title: 'string', 'due-date': 'string' },
  Task: { id: 'number', title: 'string', state: { oneOf: ['open', 'done'] }, tags: { list: 'string' } },
};

const endpoints: Record<string, Endpoint> = {
  listTasks: { summary: 'All tasks.', method: 'GET', path: '/tasks', result: { list: { model: 'Task' } } },
  getTask: { summary: 'One task.', method: 'GET', path: '/tasks/:id', result: { model: 'Task' } },
  addTask: {
    summary: 'Adds a task.',
    method: 'POST',
    path: '/tasks',
    body: { model: 'Draft' },
    result: { model: 'Task' },
  },
};

function typeOf(field: Field): Code {
  if (typeof field === 'string') return ident(field);
  if ('model' in field) return ident(field.model);
  if ('list' in field) return expr.ts`${typeOf(field.list)}[]`;
  return field.oneOf.map((text) => expr.ts`${text}`).reduce((union, next) => expr.ts`${union} | ${next}`);
}

const w = new Writer();
w.comment('Generated from the API schema. Do not edit.');

for (const [name, fields] of Object.entries(models)) {
  const members = Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, typeOf(field)]));
  w.add(stmt.ts`export type ${name} = ${members};`);
}

w.add(stmt.ts`
  async function request<T>(method: string, path: (string | number)[], body?: unknown): Promise<T> {
    const response = await fetch(path.map(encodeURIComponent).join('/'), { method, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(\`\${method} failed with status \${response.status}\`);
    return (await response.json()) as T;
  }
`);

for (const [name, { summary, method, path, body, result }] of Object.entries(endpoints)) {
  const inputs: Record<string, Code> = body ? { body: typeOf(body) } : {};
  const parts = path.split('/').map((part) => {
    if (!part.startsWith(':')) return part;
    inputs[part.slice(1)] = expr.ts`string | number`;
    return expr`input.${part.slice(1)}`;
  });
  const call = expr`request(${method}, ${parts}, ...${body ? [expr`input.body`] : []})`;

  w.comment(summary);
  w.add(
    Object.keys(inputs).length > 0
      ? stmt.ts`export const ${name} = (input: ${inputs}): Promise<${typeOf(result)}> => ${call};`
      : stmt.ts`export const ${name} = (): Promise<${typeOf(result)}> => ${call};`,
  );
}

console.log(w.toString());
