// As much of the Language Server Protocol as it takes to have texts formatted:
// https://microsoft.github.io/language-server-protocol/specifications/lsp/3.17/specification/
import type { ChildProcessWithoutNullStreams } from 'node:child_process';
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

/** A server that has once complained, or has ended, fails every request. */
export class LanguageServer {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #waiting = new Map<number, (answer: Message) => void>();
  readonly #ended: Promise<unknown>;
  readonly #ready: Promise<unknown>;
  #unread = Buffer.alloc(0);
  #count = 0;
  #hasFailed = false;

  constructor(child: ChildProcessWithoutNullStreams, root: string) {
    this.#child = child;
    this.#ended = new Promise((end) => child.on('close', end).on('error', end)).then(() => this.#fail());
    child.stderr.resume();
    child.stdout.on('data', (chunk: Buffer) => this.#read(chunk));
    const workspaceFolders = [{ uri: pathToFileURL(root).href, name: 'project' }];
    this.#ready = this.#request('initialize', {
      processId: process.pid,
      capabilities: {},
      workspaceFolders,
    }).then(
      () => this.#send({ method: 'initialized', params: {} }),
      () => this.#fail(),
    );
  }

  /** The formatted text, or undefined if the server has no change for it. */
  async format(text: string, file: string): Promise<string | undefined> {
    await this.#ready;
    const uri = pathToFileURL(file).href;
    const document = { uri, languageId: '', version: this.#count, text };
    this.#send({ method: 'textDocument/didOpen', params: { textDocument: document } });
    const options = { tabSize: 2, insertSpaces: true };
    const edits = await this.#request('textDocument/formatting', { textDocument: { uri }, options });
    return edits ? applied(text, edits as TextEdit[]) : undefined;
  }

  async close(): Promise<void> {
    this.#child.stdin.end();
    this.#child.kill();
    await this.#ended;
  }

  async #request(method: string, params: object): Promise<unknown> {
    const id = ++this.#count;
    this.#send({ id, method, params });
    const answer = this.#hasFailed ? {} : await new Promise<Message>((take) => this.#waiting.set(id, take));
    this.#waiting.delete(id);
    if (this.#hasFailed || answer.error) throw new Error(`The language server failed on ${method}.`);
    return answer.result;
  }

  #send(message: Message | { params: object }): void {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    const { stdin } = this.#child;
    // Messages that are sent in a row leave in one write.
    if (!stdin.writableCorked && this.#count > 1) {
      stdin.cork();
      setImmediate(() => stdin.uncork());
    }
    stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  #read(chunk: Buffer): void {
    this.#unread = Buffer.concat([this.#unread, chunk]);
    for (let head; (head = this.#unread.indexOf('\r\n\r\n') + 4) >= 4;) {
      const end = head + Number(/Content-Length: (\d+)/i.exec(this.#unread.toString('latin1', 0, head))?.[1]);
      if (this.#unread.length < end) return;
      try {
        this.#receive(JSON.parse(this.#unread.toString('utf8', head, end)));
      } catch {
        return this.#fail();
      }
      this.#unread = this.#unread.subarray(end);
    }
  }

  #receive(message: Message): void {
    const { id, method, params } = message;
    if (method === undefined) this.#waiting.get(id!)?.(message);
    // With broken settings it says so, and carries on with its defaults.
    else if (method.startsWith('window/') && params!.type! < INFO) this.#fail();
    else if (id !== undefined) this.#send({ id, result: null });
  }

  #fail(): void {
    this.#hasFailed = true;
    for (const take of this.#waiting.values()) take({});
  }
}
