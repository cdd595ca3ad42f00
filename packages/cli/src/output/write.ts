import { fstatSync, statSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { type ByteChunks, isSameFile, replaceFile } from '@jswright/project/file';
import { fileError } from '../command-error.js';

const EXACT = { bigint: true } as const;

export const isStdout = (file: string | undefined): file is undefined | '-' =>
  file === undefined || file === '-';

/** Whether the output is the very file of the input. With no output file, that is standard output. */
export function wouldOverwrite(input: string | undefined, output: string | undefined): boolean {
  try {
    const source = input === undefined || input === '-' ? fstatSync(0, EXACT) : statSync(input, EXACT);
    return (
      source.isFile() && isSameFile(source, isStdout(output) ? fstatSync(1, EXACT) : statSync(output, EXACT))
    );
  } catch {
    // A missing output is new, and reading or writing reports any other fault.
    return false;
  }
}

/** Kept from the stream's event, since code from -e may be the one that meets it. */
let stdoutError: NodeJS.ErrnoException | undefined;
process.stdout.on('error', (error) => (stdoutError ??= error));

export const isStdoutClosed = (): boolean => stdoutError !== undefined;

async function toStdout(chunks: ByteChunks): Promise<void> {
  const isFile = fstatSync(1).isFile();
  for await (const chunk of chunks) {
    // Node's stream for a file takes a short write, as on a full disk, for a whole one.
    if (isFile) writeFileSync(1, chunk);
    else
      stdoutError ??= await new Promise((done) =>
        process.stdout.write(chunk, (error) => done(error ?? undefined)),
      );
    if (stdoutError) throw stdoutError;
  }
}

/** Writes to a file or to standard output. Returns whether a file was replaced. */
export async function writeOutput(file: string | undefined, chunks: ByteChunks): Promise<boolean> {
  try {
    const stats = isStdout(file) ? undefined : statSync(file, { ...EXACT, throwIfNoEntry: false });
    // A name such as /dev/stdout may lead to a file that the shell has opened to append to.
    if (isStdout(file) || isSameFile(stats, fstatSync(1, EXACT))) await toStdout(chunks);
    else if (stats && !stats.isFile()) await writeFile(file, chunks);
    else return await replaceFile(file, chunks);
  } catch (error) {
    // The reader has all that it wants, as with `| head`.
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return false;
    throw fileError(error, 'write', isStdout(file) ? '<stdout>' : file);
  }
  return false;
}
