/** What `JSON.rawJSON` makes: the text of one string, number or literal. */
interface RawJson {
  readonly rawJSON: string;
}

/** Older engines have no such values. */
export const isRawJson = (value: object): value is RawJson =>
  (JSON as { isRawJSON?(value: unknown): boolean }).isRawJSON?.(value) === true;
