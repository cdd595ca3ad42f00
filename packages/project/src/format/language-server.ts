// As much of the Language Server Protocol as it takes to have texts formatted:
// https://microsoft.github.io/language-server-protocol/specifications/lsp/3.17/specification/
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { pathToFileURL } from 'node:url';

interface TextPosition {
  line: number;
  /** In UTF-16 units. */
  character: number;
}

interface TextEdit {
  range: { start: TextPosition; end: TextPosition };
  newText: string;
}

interface Message {
  id?: number;
  method?: string;
  params?: { type?: number };
  result?: unknown;
  error?: unknown;
}

/** The `type` of a message to the user, below which it is an error or a warning. */
const INFO = 3;

function applied(text: string, edits: TextEdit[]): string {
  const starts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  const offsetOf = ({ line, character }: TextPosition): number => (starts[line] ?? text.length) + character;
  return edits
    .map(({ range, newText }) => ({ start: offsetOf(range.start), end: offsetOf(range.end), newText }))
    .sort((a, b) => a.start - b.start)
    .reduceRight((all, { start, end, newText }) => all.slice(0, start) + newText + all.slice(end), text);
}

async function* messagesIn(chunks: AsyncIterable<Buffer>): AsyncGenerator<Message> {
  let unread = Buffer.alloc(0);
  for await (const chunk of chunks) {
    unread = Buffer.concat([unread, chunk]);
    for (let start; (start = unread.indexOf('\r\n\r\n') + 4) >= 4;) {
      const end = start + Number(/Content-Length: (\d+)/i.exec(unread.toString('latin1', 0, start))?.[1]);
      if (unread.length < end) break;
      yield JSON.parse(unread.toString('utf8', start, end));
      unread = unread.subarray(end);
    }
  }
}

export interface LanguageServer {
  /** The formatted text, or undefined if the server has no change for it. */
  format(text: string, file: string): Promise<string | undefined>;
  close(): Promise<void>;
}

/** A server that has once complained, or has ended, fails every request. */
export function connect(child: ChildProcessWithoutNullStreams, root: string): LanguageServer {
  const waiting = new Map<number, (answer: Message) => void>();
  let count = 0;

  function send(message: object): void {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  async function listen(): Promise<never> {
    for await (const message of messagesIn(child.stdout)) {
      const { id, method, params } = message;
      if (method === undefined) waiting.get(id!)?.(message);
      // With broken settings it says so, and carries on with its defaults.
      else if (method.startsWith('window/') && params!.type! < INFO) break;
      else if (id !== undefined) send({ id, result: null });
    }
    throw new Error('The language server has failed.');
  }

  async function request(method: string, params: object): Promise<unknown> {
    const id = ++count;
    send({ id, method, params });
    const answer = await Promise.race([failed, new Promise<Message>((take) => waiting.set(id, take))]);
    if (answer.error) throw new Error(`The language server failed on ${method}.`);
    return answer.result;
  }

  child.stderr.resume();
  const failed = listen();
  const closed = once(child, 'close').catch(() => {});
  const workspaceFolders = [{ uri: pathToFileURL(root).href, name: 'project' }];
  const started = request('initialize', { processId: process.pid, capabilities: {}, workspaceFolders });
  const ready = started.then(() => send({ method: 'initialized', params: {} }));
  // No text may ever be formatted, and then nobody hears of a failure.
  ready.catch(() => {});

  return {
    async format(text, file) {
      await ready;
      const uri = pathToFileURL(file).href;
      send({
        method: 'textDocument/didOpen',
        params: { textDocument: { uri, languageId: '', version: count, text } },
      });
      const options = { tabSize: 2, insertSpaces: true };
      const edits = await request('textDocument/formatting', { textDocument: { uri }, options });
      return edits ? applied(text, edits as TextEdit[]) : undefined;
    },
    async close() {
      child.stdin.end();
      child.kill();
      await closed;
    },
  };
}
